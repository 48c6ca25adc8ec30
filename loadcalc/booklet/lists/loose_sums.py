"""Totals that stand apart from their rows, or are out of date."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from loadcalc.booklet.lists.rows import ListRow
from loadcalc.files.cells import plain_words
from loadcalc.model.constants import Floats

_CENTRES = ("lcg", "vcg", "tcg")
_ROUNDING = 0.051
_STALE_SHARE = 0.25
_LONGEST_SUMMARY = 30


@dataclass(frozen=True)
class LooseSums:
    """Rows go by their index. `weighs` is false for one that is, or is named like, a total."""

    rows: Sequence[ListRow]
    masses: Sequence[float]
    weighs: Sequence[bool]

    def scattered(self) -> Iterator[tuple[int, list[int]]]:
        """Each row that has the mass and centre of a section, a group, or rows of like names."""
        by_mass = defaultdict(list)
        for index, mass in enumerate(self.masses):
            by_mass[round(mass)].append(index)
        for group in self._groups():
            whole, members = sum(self.masses[index] for index in group), set(group)
            near = (i for step in (-1, 0, 1) for i in by_mass.get(round(whole) + step, ()))
            outside = [i for i in near if i not in members][:_LONGEST_SUMMARY]
            inside = [i for i in group if abs(2 * self.masses[i] - whole) <= _ROUNDING][:2]
            for index in (*outside, *inside):
                parts = [part for part in group if part != index]
                if len(parts) > 1 and self._stand_for([index], parts):
                    yield index, parts

    def summary(self) -> tuple[list[int], list[int]]:
        """The last or first rows, if together they repeat all the others; and those others."""
        every = list(range(len(self.rows)))
        for order in (every[::-1], every):
            for count in range(2, min(_LONGEST_SUMMARY, (len(order) - 1) // 2) + 1):
                own, parts = order[:count], [i for i in order[count:] if self.weighs[i]]
                if len(parts) > count and self._stand_for(own, parts):
                    return sorted(own), parts
        return [], []

    def stale(self) -> Iterator[tuple[int, list[int]]]:
        """Each row at an end of a section, or of the list, that is nearly the sum of the rest."""
        every = [index for index in range(len(self.rows)) if self.weighs[index]]
        for group in (*self._sections(), every):
            if len(group) > 2:
                for index, parts in ((group[-1], group[:-1]), (group[0], group[1:])):
                    if self._is_unlike([index], parts) and self._was_sum(index, parts):
                        yield index, parts

    def _was_sum(self, index: int, parts: list[int]) -> bool:
        mass, masses = self.masses[index], [self.masses[part] for part in parts]
        # A spreadsheet's sum does not grow with the rows that are added under its range.
        for count, so_far in enumerate(accumulate(masses), 1):
            is_equal = count > 1 and abs(so_far - mass) <= _ROUNDING
            if is_equal and self._stand_for([index], parts[:count]):
                return True
        if min(masses) <= 0 or abs(mass - sum(masses)) > _STALE_SHARE * sum(masses):
            return False
        spreads = [np.ptp(self._places(parts, name)) for name in _CENTRES]
        room = 0.15 * np.array(spreads) + _ROUNDING
        is_central = (np.abs(self._centre([index]) - self._centre(parts)) <= room).all()
        return mass > max(masses) and spreads[0] > 0.5 and bool(is_central)

    def _sections(self) -> list[list[int]]:
        sections: list[list[int]] = [[]]
        for index, row in enumerate(self.rows):
            if row.opens:
                sections.append([])
            if self.weighs[index]:
                sections[-1].append(index)
        return sections

    def _groups(self) -> list[list[int]]:
        groups = defaultdict(list)
        for index, row in enumerate(self.rows):
            words = re.findall(r"[^\W\d]{2,}", plain_words(row.label[:100]))
            keys = (("group", row.texts.get("group", "")), ("sheet", row.block.sheet.name))
            for key in {*keys, *(("word", word) for word in words)} if self.weighs[index] else ():
                groups[key].append(index)
        return [group for group in (*self._sections(), *groups.values()) if len(group) > 1]

    def _stand_for(self, own: list[int], parts: list[int]) -> bool:
        mass, whole = (sum(self.masses[index] for index in each) for each in (own, parts))
        if mass <= 0 or abs(mass - whole) > max(_ROUNDING, 0.001 * mass):
            return False
        if not any(self.weighs[i] or "lcg" in self.rows[i].values for i in own):
            return True
        is_there = (np.abs(self._centre(own) - self._centre(parts)) <= _ROUNDING).all()
        is_spread = np.ptp(self._places(parts, "lcg")) > 0.5
        return bool(is_there and is_spread) and self._is_unlike(own, parts)

    def _is_unlike(self, own: list[int], parts: list[int]) -> bool:
        """`Crate 3` is no total of other crates."""
        first, second = (
            {re.sub(r"[\W\d]+", "", plain_words(self.rows[index].label)) for index in each}
            for each in (own, parts)
        )
        return first.isdisjoint(second)

    def _places(self, indices: list[int], name: str) -> list[float]:
        return [self.rows[index].values.get(name, 0.0) for index in indices]

    def _centre(self, indices: list[int]) -> Floats:
        masses = np.array([self.masses[index] for index in indices])
        places = np.array([self._places(indices, name) for name in _CENTRES])
        return np.asarray(places @ masses / (masses.sum() or 1.0))
