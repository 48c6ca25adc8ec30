"""Inputs of a lift that contradict each other."""

import math
from collections.abc import Iterator, Sequence

from loadcalc.lifting.criteria import wind_pressure
from loadcalc.lifting.hooks import Hook, crane_hooks, lever_shares
from loadcalc.lifting.path import is_rigid, waypoints_of
from loadcalc.lifting.resting import cargo_of
from loadcalc.lifting.terms import HIGHEST_SHELTERED_WAVES, has_waves
from loadcalc.model.check import Check, Criterion
from loadcalc.model.condition import Condition
from loadcalc.model.lifting import Lifting
from loadcalc.ship import Ship

_ANNEX = "ClassNK Annex U1.1.1-3"
WATERS = Criterion(
    "data.lift_waters",
    "Waters of the lift",
    f"{_ANNEX} 1.1.2",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
WIND = Criterion(
    "data.lift_wind",
    "Wind of the lift",
    f"{_ANNEX} 1.2.2, 1.2.3",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
SHARES = Criterion(
    "data.lift_shares",
    "Loads on the two hooks",
    f"{_ANNEX} 1.1.1",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
SPAN = Criterion(
    "data.lift_span",
    "Distance between the hooks",
    f"{_ANNEX} 1.1.3",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
SIDE_AREA = Criterion(
    "data.lift_windage",
    "Side area of the load",
    f"{_ANNEX} 1.2.3",
    category="data",
    loaded_up_to=False,
    depends_on=("inputs",),
)
# Hooks may stand this much nearer or further apart than the lifting points.
_PLUMB = 1.0  # m
# Typed figures may miss a derived one by this share of the whole.
_ROUNDED = 0.02


def contradictions(ship: Ship, condition: Condition, hooks: Sequence[Hook]) -> tuple[Check, ...]:
    return (
        *about_the_terms(ship, condition),
        *about_the_piece(condition, hooks),
        *_span(ship, condition, hooks),
    )


def about_the_terms(ship: Ship, condition: Condition) -> tuple[Check, ...]:
    """Those that remain whatever is lifted."""
    assert condition.lifting is not None
    return (*_waters(condition, condition.lifting), *_wind(ship, condition.lifting))


def about_the_piece(condition: Condition, hooks: Sequence[Hook]) -> tuple[Check, ...]:
    """Those that remain wherever the booms go."""
    return (*_shares(condition, hooks), *_side_area(condition))


def _waters(condition: Condition, terms: Lifting) -> Iterator[Check]:
    waves = f"wave_height is {terms.wave_height or 0:g} m"
    calm = f"has waves of at most {HIGHEST_SHELTERED_WAVES:g} m"
    in_harbour = condition.state == "harbour"
    if terms.waters == "sheltered" and has_waves(terms):
        yield WATERS.not_assessed(
            f"{waves}, but sheltered water {calm}, so the limits for exposed water were used; "
            'set waters = "exposed", or correct the wave height'
        )
    elif in_harbour and has_waves(terms):
        yield WATERS.not_assessed(
            f'{waves}, but the harbour limits are for water that {calm}; set state = "sea", '
            "or correct the wave height"
        )
    elif in_harbour and terms.waters == "exposed" and terms.wave_height is None:
        yield WATERS.not_assessed(
            "the lift is in exposed water, but the harbour limits are for calm water; "
            'set state = "sea", or add wave_height'
        )
    elif terms.moored and terms.ship_speed:
        yield WATERS.not_assessed(
            f"she is moored, but ship_speed is {terms.ship_speed:g} knots; correct one of them"
        )


def _wind(ship: Ship, terms: Lifting) -> Iterator[Check]:
    windage, speed = ship.data.windage, terms.wind_speed or 0.0
    if terms.method == "limited" or windage is None or "weather" in ship.data.not_required:
        return
    if (pressure := wind_pressure(speed)) > windage.pressure + 1e-6:
        yield WIND.not_assessed(
            f"a wind_speed of {speed:g} m/s gives {pressure:.0f} Pa, but the weather criterion "
            f'is taken at {windage.pressure:g} Pa; lower the wind limit, or set method = "limited"'
        )


def _shares(condition: Condition, hooks: Sequence[Hook]) -> Iterator[Check]:
    if not is_rigid(condition):
        return
    first, second = crane_hooks(hooks)
    total = first.load + second.load
    due = total * lever_shares(*(lift.arm or 0.0 for lift in condition.lift))[0]
    if abs(first.load - due) > _ROUNDED * total:
        yield SHARES.not_assessed(
            f"the load on {first.gear.id} is {first.load:g} t, but the arms put {due:.1f} t on "
            "it; correct the loads or the arms"
        )


def _side_area(condition: Condition) -> Iterator[Check]:
    cargo, areas = cargo_of(condition), [lift.windage_area for lift in condition.lift]
    if cargo is None or cargo.windage_area is None or all(area is None for area in areas):
        return
    given = sum(area or 0.0 for area in areas)
    if given < (1 - _ROUNDED) * cargo.windage_area:
        yield SIDE_AREA.not_assessed(
            f"the hooks' windage_area is {given:g} m² in all, but that of {cargo.name} is "
            f"{cargo.windage_area:g} m²; correct it, or remove it from the hooks"
        )


def _span(ship: Ship, condition: Condition, hooks: Sequence[Hook]) -> Iterator[Check]:
    if not is_rigid(condition):
        return
    span = sum(lift.arm or 0.0 for lift in condition.lift)
    loaded = (stop for stop in waypoints_of(ship, condition, hooks) if stop.hoisted)
    for place, pair in (("", hooks), *((f'at "{stop.name}" ', stop.hooks) for stop in loaded)):
        apart = math.dist(pair[0].point[:2], pair[1].point[:2])
        if abs(apart - span) > _PLUMB:
            yield SPAN.not_assessed(
                f"{place}the hooks are {apart:.1f} m apart and the lifting points {span:.1f} m, "
                "so the wires pull sideways; move a boom, or correct the arms"
            )
            return
