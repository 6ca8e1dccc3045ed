"""Makes an excerpt: some measures of some parts, which stand on their own."""
