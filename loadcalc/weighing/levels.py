"""A sounding or ullage as a volume, and how far a gauge's reading can be trusted."""

from loadcalc.hull.interface import Waterline
from loadcalc.model.check import Criterion, Findings
from loadcalc.model.clock import time_words
from loadcalc.model.compartments import Tank
from loadcalc.model.condition import TankFill, on_gauge
from loadcalc.model.errors import InputError, NotAssessable
from loadcalc.model.late import Gauged
from loadcalc.ship import Ship
from loadcalc.weighing.summary import OVERFILL

READING = Criterion(
    "tank.reading.{}",
    "Level of {}",
    "IACS UR L5",
    formula="the reading is current, and can be corrected for trim and list",
    category="tank",
    loaded_up_to=True,
    depends_on=("contents",),
)
# Shares of its volume that a tank may hide from a dry gauge: with a note, and at all.
NOTED_UNSEEN, MOST_UNSEEN = 0.03, 0.10

_FAULTS = {
    "stale": "has stopped",
    "missing": "has given no reading",
    "out_of_range": "reads out of range",
    "jump": "has made an impossible jump",
    "invalid": "gives no valid value",
}


def needs_attitude(ship: Ship, tank_id: str, entry: TankFill) -> bool:
    """Whether the volume depends on trim and list."""
    gauged = entry.gauged
    if entry.amount[0] not in ("sounding", "ullage") or (gauged and gauged.corrected):
        return False
    return ship.sounders[tank_id].corrects(gauged.position if gauged else None)


def gauge_findings(tank: Tank, gauged: Gauged | None) -> Findings:
    if gauged is None:
        return Findings()
    unreal = "simulated" if gauged.simulated else "replayed" if gauged.replayed else ""
    noted = Findings(notes=(f"Gauged values are {unreal}, not the ship's own.",) if unreal else ())
    return noted if gauged.quality == "good" else noted + _fault(tank, gauged)


def _fault(tank: Tank, gauged: Gauged) -> Findings:
    why = f"its {gauged.gauge.replace('_', ' ')} gauge {_FAULTS[gauged.quality]}"
    why += f" ({gauged.why})" if gauged.why else ""
    why += f", last good {time_words(gauged.time)}" if gauged.time else ""
    fix = "sound the tank" if gauged.gauge == "level" else "measure it by hand"
    return _unreliable_level(tank, f"{why}; {fix}")


def sounded(
    ship: Ship, tank: Tank, entry: TankFill, sea: Waterline | None
) -> tuple[float, Findings]:
    """The volume at the entry's sounding or ullage, read with the ship at the waterline `sea`."""
    sounder, sounding = ship.sounders[tank.id], _sounding(ship, tank, entry)
    position = entry.gauged.position if entry.gauged else None
    attitude = needs_attitude(ship, tank.id, entry)
    if attitude and sea is None:
        open_check = _unreliable_level(
            tank, "trim and list are not known, so the level is uncorrected"
        )
        return _upright(ship, tank, entry, sounding), open_check
    sea = sea if attitude else None
    try:
        if sounding == 0 and not (sea and sounder.by_tables(position)):
            return _upright(ship, tank, entry, 0.0), _unseen(ship, tank, entry.gauged, sea)
        if sea:
            return sounder.volume(sounding, sea, position), Findings()
    except NotAssessable as reason:
        open_check = _unreliable_level(tank, f"the level is uncorrected: {reason}")
        return _upright(ship, tank, entry, sounding), open_check
    return _upright(ship, tank, entry, sounding), Findings()


def _sounding(ship: Ship, tank: Tank, entry: TankFill) -> float:
    (quantity, amount), reference = entry.amount, ship.sounders[tank.id].ullage_reference
    sounding = amount if quantity == "sounding" else reference - amount
    top = max(ship.compartments[tank.id].height * OVERFILL, reference)
    # A gauge has a range of its own: a pressure cell also feels the water in the air pipe.
    if sounding < -1e-6 or (sounding > top and not on_gauge(entry.gauged)):
        problem = f"{amount:g} m is outside the tank; give 0 to {reference:.2f} m"
        raise InputError(problem, place=f"tanks.{tank.id}.{quantity}")
    if sounding < 1e-6:
        return 0.0
    if not tank.gas:
        return sounding
    from loadcalc.gas.contents import true_sounding

    return max(true_sounding(ship, tank, entry, sounding), 0.0)


def _upright(ship: Ship, tank: Tank, entry: TankFill, sounding: float) -> float:
    try:
        return ship.sounders[tank.id].volume(sounding, None)
    except NotAssessable as reason:
        place = f"tanks.{tank.id}.{entry.amount[0]}"
        raise InputError(f"{reason}; give the volume instead", place=place) from None


def _unseen(ship: Ship, tank: Tank, gauged: Gauged | None, sea: Waterline | None) -> Findings:
    """A dry pipe or gauge says only that no liquid reaches it. The tank is taken as stripped."""
    blind, position = (gauged.blind_below, gauged.position) if gauged else (0.0, None)
    most = ship.sounders[tank.id].volume(blind, sea, position)
    share = most / ship.compartments[tank.id].capacity
    hidden = f"up to {most:.1f} m³ ({100 * share:.0f} %) could remain below the measuring point"
    if on_gauge(gauged) and share > MOST_UNSEEN:
        return _unreliable_level(tank, f"its gauge is dry, but {hidden}; sound the tank")
    if share > NOTED_UNSEEN:
        return Findings(notes=(f"{tank.id} reads dry and is taken as empty; {hidden}.",))
    return Findings()


def _unreliable_level(tank: Tank, why: str) -> Findings:
    return Findings((READING.of(tank.id).not_assessed(why),))
