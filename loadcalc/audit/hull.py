"""The hull's tables against each other, and the hull against her particulars."""

from collections.abc import Iterator

import numpy as np

from loadcalc.audit.finding import Finding
from loadcalc.geometry.mesh import is_one_sided
from loadcalc.model.arrays import median
from loadcalc.model.axes import Axes
from loadcalc.model.constants import Floats
from loadcalc.model.ship import HullData, Particulars
from loadcalc.model.table import Table
from loadcalc.model.words import trim_words

_SMALL_HEEL = 10.0


def size_findings(hull: HullData, size: Particulars, axes: Axes) -> Iterator[Finding]:
    """A wrong unit, origin or sign. After one of these, no comparison with the hull tells much."""
    if hull.mesh is not None and (problem := _mismatch(hull.mesh, size)):
        yield Finding("size", True, "", "hull.mesh", problem)
    if hull.hydrostatics is None:
        return
    trims = {trim: rows.sorted_by("draft_m") for trim, rows in hull.hydrostatics.groups("trim_m")}
    level = trims[min(trims, key=abs)]
    row = np.abs(level["draft_m"] - 0.6 * size.depth).argmin()
    draft, lcb = level["draft_m"][row], level["lcb_m"][row]
    block = level["displacement_t"][row] / hull.density / size.lpp / size.breadth / (draft or 1)
    if not 0.1 < block < 1.3 and draft > 0:
        problem = f"gives a block coefficient of {block:.2f}; check its units, lpp and breadth"
        yield Finding.at("size", True, level, row, problem)
    elif abs(lcb - size.lpp / 2) > 0.25 * size.lpp:
        problem = (
            f"lcb_m {axes.x_out(lcb):g} is far from midships, with {axes.legend}; check [axes]"
        )
        yield Finding.at("size", True, level, row, problem)
    by_head, by_stern = trims[min(trims)], trims[max(trims)]
    shift = _at(by_stern, "draft_m", "lcb_m", by_head["draft_m"]) - by_head["lcb_m"]
    if (shift > 0.01).sum() > len(shift) / 2:
        problem = "lcb_m moves forward as she trims by the stern; check [axes], trim_positive first"
        yield Finding.at("size", True, by_stern, 0, problem)


def _mismatch(mesh: Floats, size: Particulars) -> str:
    length, width, _ = np.ptp(mesh.reshape(-1, 3), axis=0)
    for unit, per_metre in (("millimetres", 1000), ("centimetres", 100), ("feet", 1 / 0.3048)):
        if 0.8 < length / per_metre / size.lpp < 1.3:
            return (
                f"is {length:.0f} long against lpp = {size.lpp:g}, so its unit seems to be {unit}; "
                "bring it into m with `loadcalc ship import`"
            )
    if is_one_sided(mesh) and width < 0.75 * size.breadth:
        return "is a half hull; mirror it with `loadcalc ship import`"
    return ""


def _at(rows: Table, key: str, column: str, values: Floats) -> Floats:
    """NaN beyond the rows."""
    return np.asarray(np.interp(values, rows[key], rows[column], left=np.nan, right=np.nan))


def hull_findings(hull: HullData, size: Particulars) -> Iterator[Finding]:
    if hull.hydrostatics is None:
        return
    trims = {trim: rows.sorted_by("draft_m") for trim, rows in hull.hydrostatics.groups("trim_m")}
    if hull.cross_curves is not None:
        for trim, curves in hull.cross_curves.groups("trim_m"):
            if trim in trims:
                yield from _kn_against_km(curves, trims[trim], size, trim)
    if hull.bonjean is not None:
        trim = min(trims, key=abs)
        yield from _bonjean_against(trims[trim], hull.bonjean, trim / size.lpp, size, hull.density)


def _kn_against_km(curves: Table, level: Table, size: Particulars, trim: float) -> list[Finding]:
    """While bilge and deck edge keep their sides of the water, KN lies between KM·sin φ and what
    a wall-sided ship has."""
    curves = curves.rows((curves["heel_deg"] > 0) & (curves["heel_deg"] <= _SMALL_HEEL))
    key = "draft_m" if "draft_m" in curves else "displacement_t"
    draft, km = (_at(level, key, column, curves[key]) for column in ("draft_m", "kmt_m"))
    heel = np.radians(curves["heel_deg"])
    reach = size.breadth / 2 * np.tan(heel) + abs(trim) / 2
    low = km * np.sin(heel)
    high = low * (1 + np.tan(heel) ** 2 / 2)
    comparable = (draft > 1.5 * reach) & (draft + reach < size.depth)
    # Between rows far apart, a straight line does not tell KM.
    following = np.searchsorted(level[key], curves[key]).clip(1, len(level) - 1)
    bends = np.abs(level["kmt_m"][following] - level["kmt_m"][following - 1]) > 0.2 * km
    comparable &= ~bends | (curves[key] == level[key].take([following - 1, following])).any(axis=0)
    if not comparable.any():
        return []
    miss = np.where(comparable, np.maximum(curves["kn_m"] - high, low - curves["kn_m"]), 0.0)
    share = np.where(miss > 0.03, miss / np.where(comparable, low, 1.0), 0.0)
    if share.max() < 0.02:
        return []
    steepest = comparable & (heel == heel[comparable].max())
    mostly = ((share > 0.04) & (miss > 0.05))[steepest].mean() > 0.5
    row = share.argmax()
    problem = (
        f"KN is {curves['kn_m'][row]:.3f} m at {curves['heel_deg'][row]:g}°, {key} "
        f"{curves[key][row]:g}, {trim_words(trim)}, but KM in {level.file} makes it "
        f"{low[row]:.3f} m ({(share >= 0.02).sum()} of {comparable.sum()} rows compared differ); "
        "check both, and that KN is measured from the baseline"
    )
    dangerous = bool(mostly or (share[row] > 0.25 and miss[row] > 0.1))
    return [Finding.at("kn", dangerous, curves, row, problem)]


def _bonjean_against(
    level: Table, bonjean: Table, slope: float, size: Particulars, density: float
) -> list[Finding]:
    """Few stations tell little at a light draught, so only the deeper rows count."""
    sections = [(x, rows.sorted_by("draft_m")) for x, rows in bonjean.groups("x_m")]
    top = min(rows["draft_m"][-1] for _, rows in sections) - abs(slope) * size.lpp
    drafts = level["draft_m"]
    level = level.rows((drafts >= 0.25 * size.depth) & (drafts <= min(top, size.depth)))
    if len(sections) < 2 or not len(level) or level["displacement_t"].min() <= 0:
        return []
    level = level.rows(np.arange(0, len(level), 1 + len(level) // 100))
    x = np.array([at for at, _ in sections])
    areas = np.array(
        [
            np.interp(level["draft_m"] + slope * (size.lpp / 2 - at), s["draft_m"], s["area_m2"])
            for at, s in sections
        ]
    )
    widths, aft, fore = np.diff(x), areas[:-1], areas[1:]
    volumes = widths @ (aft + fore) / 2
    moments = (widths * (2 * x[:-1] + x[1:])) @ aft + (widths * (x[:-1] + 2 * x[1:])) @ fore
    excess = volumes * density / level["displacement_t"] - 1
    ahead = moments / 6 / np.maximum(volumes, 1e-9) - level["lcb_m"]
    badness = np.maximum(np.abs(excess) / 0.02, np.abs(ahead) / max(0.5, 0.005 * size.lpp))
    if badness.max() <= 1:
        return []
    row = badness.argmax()
    problem = (
        f"at draft_m {level['draft_m'][row]:g} the Bonjean curves in {bonjean.file} displace "
        f"{100 * excess[row]:+.1f} % against this row, with their centre {abs(ahead[row]):.2f} m "
        f"further {'forward' if ahead[row] > 0 else 'aft'}; check their stations and units, "
        "and that the areas are for both sides"
    )
    return [Finding.at("bonjean", median(badness) > 2, level, row, problem)]
