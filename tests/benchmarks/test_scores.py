"""The scores that the benchmark measures on are what it says they are."""

import sys

from support import ROOT

sys.path.append(str(ROOT))
