"""When a hold counts as filled with grain, and which heeling moment it then has."""

import math

from loadcalc.cargo.result import GrainHold
from loadcalc.hull.compartment import Compartment, Fill
from loadcalc.model.cargo import GRAIN_LEVELS, GrainMoments, HoldLoad
from loadcalc.model.compartments import Hold
from loadcalc.model.errors import NotAssessable
from loadcalc.weighing.summary import Contents

# For the rise of the centre as a slack surface shifts (Grain Code B 1.5).
PART_FILLED = 1.12
# Masses and stowage factors are rounded, so this share of the manual's volume fills the hold.
_FILLED = 0.995
# From this share of its volume, a hold with untrimmed ends may be filled in the hatchway.
_PERHAPS_FILLED = 0.9
# The Code's shift of a slack surface (B 5.1), and its least void under a deck in m (B 1.1.1).
_SHIFT, _LEAST_VOID = math.radians(25), 0.1
# Two longitudinal divisions leave a ninth of an open hold's moment, and no hold has less.
_LEAST_SHARE = 0.05


def is_filled(hold: Hold, load: HoldLoad, compartment: Compartment, fill: Fill) -> bool:
    return fill.volume >= _FILLED * (_stated_volume(hold, load) or compartment.capacity)


def may_be_filled(hold: Hold, load: HoldLoad, compartment: Compartment, fill: Fill) -> bool:
    """Also where the manual's volume would decide it, and the ship's file lacks that."""
    if load.grain == "untrimmed" and _stated_volume(hold, load) is None:
        return fill.volume >= _PERHAPS_FILLED * compartment.capacity
    return is_filled(hold, load, compartment, fill)


def grain_in(hold: Hold, load: HoldLoad, contents: Contents) -> GrainHold:
    """Only a slack surface can be secured: a filled hold keeps the voids under its deck."""
    assert load.grain and contents.density
    filled = is_filled(hold, load, contents.compartment, contents.fill)
    if load.grain == "secured" and not filled:
        moment, factor = 0.0, 1.0
    elif (data := hold.grain) is None:
        raise NotAssessable(f"the grain moments of {hold.id} are not known; give the hold grain")
    elif filled:
        moment, factor = _filled_moment(hold, data, load, contents), 1.0
    else:
        moment, factor = _slack_moment(hold, data, load, contents)
    stow = "trimmed" if filled and load.grain == "secured" else load.grain
    return GrainHold(
        hold=hold.id,
        stow=stow if filled or stow == "secured" else "slack",
        volumetric_moment_m4=moment,
        factor=factor,
        stowage_factor=1 / contents.density,
        heeling_moment_tm=moment * factor * contents.density,
    )


def _stated_volume(hold: Hold, load: HoldLoad) -> float | None:
    if hold.grain is None:
        return None
    return hold.grain.untrimmed_volume if load.grain == "untrimmed" else hold.grain.trimmed_volume


def _stated_moment(hold: Hold, data: GrainMoments, load: HoldLoad) -> float | None:
    if load.grain != "untrimmed":
        return data.trimmed
    if data.untrimmed is None:
        raise NotAssessable(f"{hold.id} has no moment for untrimmed ends; add untrimmed")
    return data.untrimmed


def _filled_moment(hold: Hold, data: GrainMoments, load: HoldLoad, contents: Contents) -> float:
    if (moment := _stated_moment(hold, data, load)) is None:
        moment = _from_table(hold, data, contents, runs_into_voids=False)
    if moment <= _least_moment(contents.compartment, contents.compartment.capacity):
        key = "untrimmed" if load.grain == "untrimmed" else "trimmed"
        raise NotAssessable(
            f"{hold.id} has a grain moment of {moment:g} m⁴ when it is filled, but a filled hold "
            f"always has voids (Grain Code B 1.1); give {key} from the grain manual"
        )
    return moment


def _slack_moment(
    hold: Hold, data: GrainMoments, load: HoldLoad, contents: Contents
) -> tuple[float, float]:
    """With its factor. Near the top it is no less than that of the filled hold."""
    compartment, volume = contents.compartment, contents.fill.volume
    near_the_top = volume >= _PERHAPS_FILLED * compartment.capacity
    when_filled = _stated_moment(hold, data, load) if near_the_top else None
    moment = _from_table(hold, data, contents, runs_into_voids=bool(when_filled))
    factor = 1.0 if data.includes_factor else PART_FILLED
    if when_filled and when_filled > moment * factor:
        moment, factor = when_filled, 1.0
    if moment <= _least_moment(compartment, volume):
        raise NotAssessable(
            f"{hold.id} has a grain moment of {moment:g} m⁴ at {contents.percent:.0f} %, which is "
            "too little for a hold of its size; correct its table from the grain manual"
        )
    return moment, factor


def _least_moment(compartment: Compartment, volume: float) -> float:
    """A small share of what would shift in a box of the hold's length, height and volume."""
    length = compartment.ends[1] - compartment.ends[0]
    breadth = compartment.capacity / (length * compartment.height)
    void = max(compartment.capacity - volume, _LEAST_VOID * length * breadth)
    wedge = length * breadth**3 / 12 * math.tan(_SHIFT)
    return _LEAST_SHARE * min(wedge, min(volume, void) * breadth / 6)


def _from_table(hold: Hold, data: GrainMoments, contents: Contents, runs_into_voids: bool) -> float:
    """`runs_into_voids`: the filled hold's moment is known, and stands in for a last row of nil."""
    if (table := data.table) is None:
        raise NotAssessable(f"{hold.id} has no table of grain moments; add table to its grain")
    compartment, fill = contents.compartment, contents.fill
    key = next(key for key in GRAIN_LEVELS if key in table)
    level = {
        "sounding_m": fill.sounding,
        "ullage_m": (data.ullage_reference or compartment.height) - fill.sounding,
        "volume_m3": min(fill.volume, compartment.capacity),
    }[key]
    moment = table.at(key, level, "moment_m4")
    upwards = -1 if key == "ullage_m" else 1
    levels, moments = upwards * table[key][::upwards], table["moment_m4"][::upwards]
    for row in (int(row) for row in (moments == 0).nonzero()[0] if row):
        below, above = levels[row - 1], levels[min(row + 1, len(levels) - 1)]
        is_read = below < upwards * level < above or upwards * level == levels[row]
        if is_read and not (runs_into_voids and row == len(levels) - 1):
            raise NotAssessable(
                f"{table.file} gives {hold.id} no moment at {key} = {upwards * levels[row]:g}, "
                "but grain can shift at every level, also in a filled hold (Grain Code B 1.1); "
                "correct that row, or give trimmed from the grain manual"
            )
    return moment
