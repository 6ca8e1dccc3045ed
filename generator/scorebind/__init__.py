"""Typed, lossless Python bindings for music notation formats, made from their schemas."""
