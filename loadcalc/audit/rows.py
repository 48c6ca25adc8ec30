"""Faults that show within one table. Its columns tell what kind of table it is."""

from collections.abc import Iterator

import numpy as np

from loadcalc.audit import series
from loadcalc.audit.columns import FIX, MOST_OF_A_KIND, column_findings, lost_point
from loadcalc.audit.finding import Finding
from loadcalc.model.axes import Axes
from loadcalc.model.table import Table
from loadcalc.model.words import trim_words

_KEYS = ("sounding_m", "ullage_m", "draft_m", "displacement_t")


def table_findings(table: Table, axes: Axes) -> Iterator[Finding]:
    parts = [table]
    if "state" in table:
        parts = [table.where("state", s) for s in sorted(set(table.words("state")))]
    key = next((name for name in _KEYS if name in table), None)
    for rows in parts:
        if key and "temperature_c" not in table and "pressure_barg" not in table:
            yield from _curves(rows, key, axes)
        elif "frame" in table:
            yield from _frames(rows.sorted_by("frame"))
        elif "bm_max_knm" in table:
            yield from _strength_limits(rows.sorted_by("x_m"))


def _curves(table: Table, key: str, axes: Axes) -> Iterator[Finding]:
    families = [name for name in ("trim_m", "heel_deg", "x_m") if name in table]
    order = np.lexsort([table[name] for name in (key, *families)])
    table = table.rows(order)
    starts = np.zeros(len(table) - 1, dtype=bool)
    for name in families:
        starts |= np.diff(table[name]) != 0
    repeats = ~starts & (np.diff(table[key]) == 0)
    yield from _doubled(table, key, repeats)
    yield from _out_of_order(table, key, ~starts & ~repeats)
    if "trim_m" in table:
        yield from _copied_trims(table)
    curve = np.cumsum(np.r_[False, starts])
    if repeats.any():
        table, curve = table.rows(np.r_[True, ~repeats]), curve[np.r_[True, ~repeats]]
    if "volume_m3" in table and {"sounding_m", "ullage_m"} <= table.numbers.keys():
        yield from _one_reference(table)
    for name in table.numbers:
        if name != key:
            yield from column_findings(table, key, name, curve, axes)


def _doubled(table: Table, key: str, repeats: np.ndarray) -> Iterator[Finding]:
    alike = []
    for row in np.flatnonzero(repeats) + 1:
        others = [
            f"{name} {values[row - 1]:.10g} against {values[row]:.10g}"
            for name, values in table.numbers.items()
            if values[row] != values[row - 1]
        ]
        again = f"{key} {table[key][row]:g} is also on line {table.lines[row - 1]}"
        if others:
            problem = f"{again}, with other values ({', '.join(others[:3])}); keep the right row"
            yield Finding.at("doubled", True, table, row, problem)
        else:
            alike.append((row, again))
    for row, again in alike[:MOST_OF_A_KIND]:
        yield Finding.at("doubled", False, table, row, f"{again}, with the same values")


def _out_of_order(table: Table, key: str, within: np.ndarray) -> Iterator[Finding]:
    """A curve may run either way, but not both."""
    steps = np.diff(table.lines)
    odd = within & (steps * (steps[within] > 0).sum() < steps * (steps[within] < 0).sum())
    turns = np.flatnonzero(within[1:] & within[:-1] & (steps[1:] * steps[:-1] < 0))
    if len(turns):
        row = np.flatnonzero(odd)[0] if odd.any() else turns[0]
        more = f", as are about {len(turns) // 2 - 1} more" if len(turns) > 3 else ""
        problem = f"{key} {table[key][row]:g} is out of order{more}; the rows are read sorted"
        yield Finding.at("order", False, table, row, problem)


def _copied_trims(table: Table) -> Iterator[Finding]:
    """The centre of buoyancy must move with the trim. Other figures may rightly stay."""
    seen: dict[bytes, float] = {}
    for trim, rows in table.groups("trim_m"):
        names = ("draft_m", "lcb_m") if "lcb_m" in rows else rows.numbers.keys() - {"trim_m"}
        first = seen.setdefault(b"".join(rows[name].tobytes() for name in sorted(names)), trim)
        may_stay = not {"lcb_m", "kn_m"} & rows.numbers.keys() or (
            "kn_m" in rows and first == -trim
        )
        if first != trim and len(rows) > 1 and not may_stay:
            copy, original = sorted(
                (trim, first), key=lambda own: -_off_line(table, own, trim, first)
            )
            rows = dict(table.groups("trim_m"))[copy]
            problem = (
                f"the rows for {trim_words(copy)} are a copy of those for {trim_words(original)}; "
                "take each trim's own from the booklet"
            )
            yield Finding.at("copied", "lcb_m" in rows, rows, rows.lines.argmin(), problem)


def _off_line(table: Table, trim: float, *alike: float) -> float:
    """How far a trim's LCB or KN lies from the line through the trims that are not in doubt."""
    name = "lcb_m" if "lcb_m" in table else "kn_m"
    means = {own: float(rows[name].mean()) for own, rows in table.groups("trim_m")}
    sound = [own for own in means if own not in alike]
    if len(sound) < 2:
        # An even keel's table is the one that every booklet has.
        return abs(trim)
    line = np.polyfit(sound, [means[own] for own in sound], 1)
    return abs(float(np.polyval(line, trim)) - means[trim])


def _one_reference(table: Table) -> Iterator[Finding]:
    """A bent pipe makes the sum drift. A row of another tank makes it jump and come back."""
    heights = table["sounding_m"] + table["ullage_m"]
    before, after = heights[1:-1] - heights[:-2], heights[1:-1] - heights[2:]
    for row in np.flatnonzero((before * after > 0) & (np.minimum(abs(before), abs(after)) > 0.1)):
        problem = f"sounding and ullage add up to {heights[row + 1]:g} m, not to {heights[row]:g} m"
        yield Finding.at("stray", True, table, row + 1, f"{problem}; {FIX}")


def _frames(rows: Table) -> Iterator[Finding]:
    way = 1 if 2 * (np.diff(rows["x_m"]) > 0).sum() >= len(rows) - 1 else -1
    for row in series.against_the_rise(way * rows["x_m"], strictly=False)[:MOST_OF_A_KIND]:
        problem = f"frame {rows['frame'][row]:g} does not lie between its neighbours; {FIX}"
        yield Finding.at("stray", True, rows, row, problem)


def _strength_limits(rows: Table) -> Iterator[Finding]:
    """Limits rightly drop towards the ends, but never leap tenfold."""
    for name in sorted(rows.numbers.keys() - {"x_m"}):
        for row, meant in series.lost_points(rows["x_m"], rows[name], 0.0).items():
            if abs(rows[name][row]) > abs(meant):
                problem = f"{name} {rows[name][row]:.10g} {lost_point(meant)[2]}"
                yield Finding.at("decimal", True, rows, row, problem)
