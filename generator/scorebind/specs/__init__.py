"""Known spec versions: their settings, pinned files and locked grammars."""
