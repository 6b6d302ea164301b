"""Influence maximization: whom to seed in a network, and how far given seeds reach.

select(), spread(), rank(), compare() and allocate() take a graph and the options of the command
line, with underscores for dashes. An Engine keeps the graph on its backend between such calls.
"""

from ._commands import (
    allocate,
    compare,
    convert,
    devices,
    generate,
    info,
    rank,
    select,
    set_memory_limit,
    spread,
)
from ._core import version as _version
from ._engine import Engine
from ._errors import UnknownNodeError
from ._network import Network
from ._nodes import Site
from ._records import Activation, Certificate, Device, Estimate, Step
from ._results import Allocation, Comparison, Contender, Info, Ranking, Selection, Spread, Spreads

__version__ = _version()

__all__ = [
    "Activation",
    "Allocation",
    "Certificate",
    "Comparison",
    "Contender",
    "Device",
    "Engine",
    "Estimate",
    "Info",
    "Network",
    "Ranking",
    "Selection",
    "Site",
    "Spread",
    "Spreads",
    "Step",
    "UnknownNodeError",
    "allocate",
    "compare",
    "convert",
    "devices",
    "generate",
    "info",
    "rank",
    "select",
    "set_memory_limit",
    "spread",
]

# Pickles and tracebacks then hold the public names, which later versions keep.
for _name in __all__:
    globals()[_name].__module__ = __name__
