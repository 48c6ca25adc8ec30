"""The subject's part of a result."""

from loadcalc.model.fields import Figures


class CargoResult(Figures):
    pass
