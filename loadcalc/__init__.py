"""An onboard loading instrument. The names here are its Python interface; see docs/python.md."""

from loadcalc.evaluation import evaluate, righting_levers
from loadcalc.files.condition import load_condition
from loadcalc.files.ship import load_ship
from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.version import __version__

__all__ = [
    "InputError",
    "Lost",
    "NotAssessable",
    "__version__",
    "evaluate",
    "load_condition",
    "load_ship",
    "righting_levers",
]
