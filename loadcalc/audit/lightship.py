"""The lightship's distribution against her stated mass and centre."""

from collections.abc import Iterator

from loadcalc.audit.finding import Finding
from loadcalc.model.axes import Axes
from loadcalc.model.ship import Lightship, Particulars


def lightship_findings(light: Lightship, size: Particulars, axes: Axes) -> Iterator[Finding]:
    """A mass that is more than 1 % off is refused when it is read."""
    if not 0 < light.lcg < size.lpp:
        problem = f"lies outside the perpendiculars, with {axes.legend}; check it and [axes]"
        yield Finding("lightship", True, "", "lightship.lcg", problem)
    if (table := light.distribution) is None:
        return
    mass, place = table["mass_t"].sum(), f"lines {table.lines[0]} to {table.lines[-1]}"
    if abs(mass - light.mass) > 0.001 * light.mass:
        problem = f"add up to {mass:.1f} t, and are scaled to the stated {light.mass:.1f} t"
        yield Finding("lightship", False, table.file, place, problem)
    centres = table.numbers.get("lcg_m", (table["x_aft_m"] + table["x_fwd_m"]) / 2)
    centre = float(table["mass_t"] @ centres / mass)
    if (miss := abs(centre - light.lcg)) > 0.1:
        problem = (
            f"have their centre at x = {axes.x_out(centre):.2f} m, {miss:.2f} m from the "
            f"lightship's lcg of {axes.x_out(light.lcg):.2f} m; correct one of them"
        )
        yield Finding("lightship", miss > max(0.5, 0.005 * size.lpp), table.file, place, problem)
