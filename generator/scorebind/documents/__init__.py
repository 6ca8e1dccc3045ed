"""A user's documents: which spec each follows, the package for it, and checking many of them."""
