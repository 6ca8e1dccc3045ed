"""Planning how one document is fitted to the target: mend, say it another way, drop, or leave."""
