"""What every generated package carries as `_runtime`. It imports nothing from scorebind."""
