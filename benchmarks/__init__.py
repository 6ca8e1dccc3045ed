"""Measures scorebind beside other XML bindings. Run `python -m benchmarks` from the checkout."""
