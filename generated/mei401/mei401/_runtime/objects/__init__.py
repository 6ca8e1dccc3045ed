# Copied by scorebind from its runtime. Do not edit.
"""The generated classes, and what their objects hold."""
