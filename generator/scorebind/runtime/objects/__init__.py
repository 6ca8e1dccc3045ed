"""The generated classes, and what their objects hold."""
