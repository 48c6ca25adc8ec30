"""Which tabs a ship has."""

import importlib
import pkgutil

from loadcalc.ship import Ship
from tui import screens
from tui.screens.page import Page


def page_types(ship: Ship) -> list[type[Page]]:
    for module in pkgutil.iter_modules(screens.__path__):
        importlib.import_module(f"{screens.__name__}.{module.name}")
    kinds = (kind for kind in Page.__subclasses__() if kind.applies(ship))
    return sorted(kinds, key=lambda kind: kind.ORDER)
