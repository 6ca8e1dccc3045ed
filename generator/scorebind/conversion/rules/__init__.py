"""What a format's `[convert]` table says, which its grammar cannot."""
