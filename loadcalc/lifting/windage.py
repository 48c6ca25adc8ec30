"""Whether a side area that the files leave out could turn a wind criterion."""

from collections.abc import Sequence
from dataclasses import replace

from loadcalc.equilibrium import Equilibrium
from loadcalc.lifting import criteria
from loadcalc.lifting.booms import boom_windage
from loadcalc.lifting.hooks import Hook, crane_hooks
from loadcalc.lifting.scope import judged_for_intact
from loadcalc.model.check import Check, Criterion
from loadcalc.model.lifting import Lifting
from loadcalc.stability.weather import weather_criterion
from loadcalc.weighing.summary import Weight, WindageArea

WINDAGE = Criterion(
    "lift.windage",
    "Side area of boom and load",
    "ClassNK Annex U1.1.1-3 1.2.2, 1.2.3",
    formula="the wind criteria also pass with a large side area for each that is not given",
    category="lifting",
    loaded_up_to=False,
    depends_on=("totals",),
)
# Trial figures, meant to be larger than most real ones.
BOOM_DEPTH = 0.1  # of its length
AREA_PER_TONNE = 1.2  # m²/t
LEAST_LOAD_AREA = 100.0  # m²


def unknown_windage_checks(
    equilibrium: Equilibrium, hooks: Sequence[Hook], terms: Lifting
) -> tuple[Check, ...]:
    """One open check if a wind criterion holds only as long as those areas are nil."""
    if not (trials := _trial_windages(hooks)):
        return ()
    lateral_areas = (
        Weight(key, "cranes", 0.0, (0.0, 0.0, 0.0), lateral_area=lateral_area)
        for key, lateral_area in trials.items()
    )
    rigged = replace(
        equilibrium,
        loading=equilibrium.loading.with_weights((*equilibrium.loading.weights, *lateral_areas)),
    )
    failing = {check.id for check in _wind_checks(rigged, terms) if check.status != "pass"}
    as_given = _wind_checks(equilibrium, terms) if failing else ()
    if not (turned := [c.title for c in as_given if c.id in failing and c.status == "pass"]):
        return ()
    tried = " and ".join(
        f"{lateral_area.area:.0f} m² for {key}" for key, lateral_area in trials.items()
    )
    why = f'"{turned[0]}" would not pass with {tried}; give the real side area'
    return (WINDAGE.not_assessed(why),)


def _trial_windages(hooks: Sequence[Hook]) -> dict[str, WindageArea]:
    lateral_areas = {}
    for hook in crane_hooks(hooks):
        crane = hook.gear
        if crane.boom_windage_area is None:
            area = BOOM_DEPTH * crane.boom_length**2
            lateral_areas[f"boom_windage_area of {crane.id}"] = boom_windage(
                crane, hook.position, area
            )
        if hook.lacks_windage:
            area = max(AREA_PER_TONNE * hook.load, LEAST_LOAD_AREA)
            lateral_areas[f"windage_area of the load on {crane.id}"] = WindageArea(
                area, hook.point[2]
            )
    return lateral_areas


def _wind_checks(equilibrium: Equilibrium, terms: Lifting) -> tuple[Check, ...]:
    checks: tuple[Check, ...] = ()
    if criteria.WIND_AREA in criteria.of_method(equilibrium.ship, terms):
        checks += (criteria.wind_area_check(equilibrium, terms),)
    if "weather" not in equilibrium.ship.data.not_required and (
        judged := judged_for_intact(equilibrium)
    ):
        checks += weather_criterion(judged)[1].checks
    return checks
