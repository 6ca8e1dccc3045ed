"""The intermediate grammar, its JSON form, and what can be worked out from it."""
