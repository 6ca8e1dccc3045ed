"""What a change breaks in the programs that use a package."""
