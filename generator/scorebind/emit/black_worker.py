"""Black's command line, as a program that ends as soon as its standard input does.

The tool holds the other end of that pipe, so black cannot outlive it, however the tool ends.
"""

import os
import sys
from threading import Thread

import black


def _end_with_input() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


if __name__ == "__main__":
    Thread(target=_end_with_input, daemon=True).start()
    status = black.main(standalone_mode=False)
    sys.stderr.flush()
    os._exit(status or 0)  # on Windows, a usual exit could wait for the thread's read
