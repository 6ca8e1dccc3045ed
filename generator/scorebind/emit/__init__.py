"""From the plan of a package to its files."""
