"""Single values that a slip of the hand has moved off their curve."""

from collections.abc import Iterator

import numpy as np

from loadcalc.audit import series
from loadcalc.audit.finding import Finding
from loadcalc.model.axes import Axes
from loadcalc.model.constants import Floats
from loadcalc.model.table import Table

# A smaller slip of the decimal point changes no result, and rounding can look like one.
_LEAST_SLIP = {
    **dict.fromkeys(("lcg_m", "tcg_m", "vcg_m", "lcb_m", "lcf_m", "kb_m", "kmt_m"), 0.3),
    **dict.fromkeys(("kml_m", "mct_tm_per_cm", "tpc_t_per_cm", "waterplane_m2", "lwl_m"), 1.0),
    **dict.fromkeys(("kn_m", "gm_m", "kg_m", "centre_z_m"), 0.2),
    "level_correction_m": 0.1,
    **dict.fromkeys(("angle_deg", "it_m4", "area_m2"), 5.0),
}
# As (share, metres): the class tolerances of IACS UR L5, doubled where they are a few cm.
_TOLERANCES = {
    "displacement_t": (0.02, 0.0),
    "lcb_m": (0.0, 0.5),
    "kmt_m": (0.01, 0.1),
    "kn_m": (0.0, 0.1),
}
_ALONG = ("lcg_m", "lcb_m", "lcf_m")
FIX = "correct it from the booklet"
MOST_OF_A_KIND = 20


def column_findings(
    table: Table, key: str, name: str, curve: Floats, axes: Axes
) -> Iterator[Finding]:
    """One look at the whole column finds the few curves that deserve a closer one."""
    x = -table[key] if key == "ullage_m" else table[key]
    y = table[name]
    if name in _ALONG:
        y = axes.x_out(y)
    elif name == "tcg_m":
        y = axes.y(y)
    rises = name in ("volume_m3", "displacement_t") or (name == "area_m2" and "x_m" in table)
    if not rises and name not in _LEAST_SLIP:
        return
    if key == "ullage_m":
        table, x, y, curve = table.rows(np.arange(len(x))[::-1]), x[::-1], y[::-1], curve[::-1]
    for number in _suspects(name, x, y, curve, rises):
        rows = curve == number
        found = _falls(name, x[rows], y[rows]) if rises else _slips(name, x[rows], y[rows])
        found = found or _spikes(name, x[rows], y[rows])
        for row, (kind, dangerous, problem) in list(found.items())[:MOST_OF_A_KIND]:
            at = np.flatnonzero(rows)[row]
            where = f"{name} {y[at]:.10g} at {key} {table[key][at]:g}"
            yield Finding.at(kind, dangerous, table, at, f"{where} {problem}")


def _suspects(name: str, x: Floats, y: Floats, curve: Floats, rises: bool) -> list[int]:
    within, before, after = curve[1:] == curve[:-1], y[:-1], y[1:]
    if rises:
        is_last = np.r_[~within[1:], True][: len(within)]
        odd = (after < before) | (is_last & (after > 5 * before))
        odd |= (after == before) & (name == "displacement_t")
    else:
        low, high = np.minimum(abs(before), abs(after)), np.maximum(abs(before), abs(after))
        odd = (high > 4 * low) & (low > 0) & (high - low > _LEAST_SLIP[name])
    if name in _TOLERANCES and len(y) > 2:
        with np.errstate(divide="ignore", invalid="ignore"):
            odd[1:] |= within[:-1] & (abs(series.off_the_line(x, y)) > _tolerance(name, y[1:-1]))
    return sorted(set(curve[1:][within & odd].tolist()))


def _tolerance(name: str, y: Floats) -> Floats:
    share, metres = _TOLERANCES[name]
    return np.maximum(share * np.abs(y), metres)


_Found = dict[int, tuple[str, bool, str]]


def lost_point(meant: float) -> tuple[str, bool, str]:
    return "decimal", True, f"has lost its decimal point: the nearby rows suggest {meant:g}; {FIX}"


def _falls(name: str, x: Floats, y: Floats) -> _Found:
    odd = series.against_the_rise(y, strictly=name == "displacement_t")
    sound, found = np.delete(np.arange(len(y)), odd), {}
    for row in odd[:MOST_OF_A_KIND]:
        after = int(np.searchsorted(sound, row))
        low = y[sound[after - 1]] if after else 0.0
        high = y[sound[after]] if after < len(sound) else 1.5 * low
        # A section's area is only summed, never looked up, so a wobble in it does no harm.
        wobble = max(low - y[row], y[row] - high) if name == "area_m2" else np.inf
        if wobble < 0.05:
            continue
        if y[row] and (meant := series.shifted_into(y[row], low, high)) is not None:
            found[row] = lost_point(meant)
            continue
        beside = (
            f"between {low:.10g} and {high:.10g}" if after < len(sound) else f"after {low:.10g}"
        )
        problem = f"does not rise with the level, where it comes {beside}; {FIX}"
        found[row] = "falls", bool(wobble > 0.05 * y.max() + 0.5), problem
    if name != "area_m2" and (meant := series.leap_at_the_end(x[sound], y[sound])) is not None:
        found[int(sound[-1])] = lost_point(meant)
    return found


def _slips(name: str, x: Floats, y: Floats) -> _Found:
    lost = series.lost_points(x, y, _LEAST_SLIP[name], 0.3 if name == "it_m4" else 0.6)
    # The inertia rightly falls away in a trunk or a sump, and a correction anywhere.
    ends: tuple[int, ...] = (0, 1, len(y) - 2, len(y) - 1) if name == "it_m4" else ()
    if name == "level_correction_m":
        ends = tuple(lost)
    return {
        row: lost_point(meant)
        for row, meant in lost.items()
        if row not in ends or abs(y[row]) > abs(meant)
    }


def _spikes(name: str, x: Floats, y: Floats) -> _Found:
    if name not in _TOLERANCES:
        return {}
    return {
        row: ("stray", True, f"does not fit: the nearby rows suggest about {meant:.5g}; {FIX}")
        for row, meant in series.spikes(x, y, _tolerance(name, y)).items()
    }
