"""Integer ambiguity resolution, the Kalman update and an RTK engine, over libphasefix."""

from ._engine import Aid, Ambiguities, Engine, PhasefixWarning, Quality, Solution
from ._kernels import Filter, Solver, warm_up
from ._library import PhasefixError, Status, start

__all__ = [
    "Aid",
    "Ambiguities",
    "Engine",
    "Filter",
    "PhasefixError",
    "PhasefixWarning",
    "Quality",
    "Solution",
    "Solver",
    "Status",
    "start",
    "warm_up",
]
