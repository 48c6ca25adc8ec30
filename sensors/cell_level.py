"""A level that comes from several channels: a pressure cell, the gas above it, and a density."""

from collections.abc import Iterator, Sequence

from loadcalc.model.compartments import Tank
from loadcalc.model.gauging import Quality
from sensors.change_guard import ChangeGuard
from sensors.ranges import nominal_density
from sensors.reading import ReadingFilter


def cell_levels(
    filters: Sequence[ReadingFilter],
) -> Iterator[tuple[ReadingFilter, ReadingFilter | None, ReadingFilter | None]]:
    """Each cell that has a gas pressure or a density gauge, with those two."""
    found = {(each.channel.tank, each.channel.quantity): each for each in filters}
    for (tank, quantity), cell in found.items():
        gas, density = found.get((tank, "gas_pressure")), found.get((tank, "density"))
        if quantity == "pressure" and (gas or density):
            yield cell, gas, density


class CellLevel:
    """Each channel may be within its own limits while the level that they give is not.

    `last_good` holds each one's value and time from when the level last was.
    """

    def __init__(
        self,
        tank: Tank,
        cell: ReadingFilter,
        gas: ReadingFilter | None,
        density: ReadingFilter | None,
        guard: ChangeGuard,
    ) -> None:
        self._tank, self._cell, self._gas, self._density = tank, cell, gas, density
        self.filters = [each for each in (cell, gas, density) if each]
        self.guard, self.why = guard, ""
        self.quality: Quality = "good"
        self.last_good: dict[str, tuple[float | None, float | None]] = {}

    def judge(self, now: float) -> None:
        """A density gauge that is lost does not end the judging, since the officer may type one."""
        needed = [each for each in (self._cell, self._gas) if each]
        if self._density and self._density.value is None and now <= self.guard.patience:
            needed.append(self._density)
        if any(each.state(now)[0] != "good" for each in needed):
            return
        liquid = (self._cell.value or 0.0) - ((self._gas and self._gas.value) or 0.0)
        gauged = self._density and self._density.value
        level = liquid * nominal_density(self._tank) / gauged if gauged else liquid
        if self._gas and liquid < self.guard.span.low:
            self.quality, self.why = "invalid", "the pressure cell reads less than the gas above it"
        elif self._gas and min(level, liquid) > self.guard.span.high:
            self.quality, self.why = "invalid", "the cell and the gas give a level above the deck"
        elif self.guard.admits(level, now):
            self.quality, self.why = "good", ""
            self.last_good = {each.channel.key: (each.value, each.stamp) for each in self.filters}
        else:
            self.quality, self.why = "jump", f"the level from the tank's gauges: {self.guard.doubt}"
