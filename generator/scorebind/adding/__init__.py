"""What `scorebind add` does: it turns schema files into a new spec."""
