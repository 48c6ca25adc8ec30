"""A linear programme that is written down term by term."""

import math
from collections.abc import Mapping

import numpy as np

from loadcalc.model.constants import Floats
from loadcalc.planning.advice.highs import minimise

Terms = Mapping[int, float]


class LinearProgramme:
    """Columns run from nil upwards, and are known by their numbers."""

    def __init__(self) -> None:
        self.costs: list[float] = []
        self._most: list[float] = []
        self._whole: list[int] = []
        self._rows: list[tuple[Terms, float, float]] = []

    def column(self, cost: float = 0.0, most: float = math.inf, whole: bool = False) -> int:
        self.costs.append(cost)
        self._most.append(most)
        self._whole += [len(self.costs) - 1] * whole
        return len(self.costs) - 1

    def row(self, terms: Terms, least: float = -math.inf, most: float = math.inf) -> None:
        self._rows.append((terms, least, most))

    def wish(self, terms: Terms, least: float, price: float) -> int:
        """A row that may be missed at a price. Gives the column of what is missed."""
        missed = self.column(price)
        self.row({**terms, missed: 1.0}, least)
        return missed

    def near(self, terms: Terms, value: float, price: float) -> None:
        self.row({**terms, self.column(price): 1.0, self.column(price): -1.0}, value, value)

    def solve(self, gap: float) -> Floats:
        """Whole numbers are chosen to within `gap` of the least cost, and then the rest exactly."""
        matrix = np.zeros((len(self._rows), len(self.costs)))
        for line, (terms, _, _) in zip(matrix, self._rows, strict=True):
            line[list(terms)] = list(terms.values())
        lower, upper = np.array([row[1:] for row in self._rows]).T
        costs, most, whole = np.array(self.costs), np.array(self._most), np.array(self._whole)
        if not len(whole):
            return minimise(costs, most, matrix, lower, upper, None, 0.0)
        chosen = minimise(costs, most, matrix, lower, upper, whole, gap)[whole].round()
        matrix = np.vstack([matrix, np.eye(len(costs))[whole]])
        return minimise(costs, most, matrix, np.r_[lower, chosen], np.r_[upper, chosen], None, 0.0)
