"""Figures that the files leave open. A check whose outcome turns on one is not assessed."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from loadcalc.equilibrium import Equilibrium
from loadcalc.hull.immersion_angles import is_trimmed
from loadcalc.model.check import Check
from loadcalc.model.errors import NotAssessable
from loadcalc.model.words import trim_words
from loadcalc.stability.unmeasured import (
    missing_deckhouse,
    names_of,
    with_assumed_sizes,
    with_replaced,
)

# How far KM may fall with trim: 3 % of itself for each 1 % of the length.
_KM_PER_TRIM = 3.0


def where_certain(
    equilibrium: Equilibrium,
    checks: Sequence[Check],
    judge: Callable[[Equilibrium], Sequence[Check]],
) -> tuple[Check, ...]:
    """`checks` are `judge(equilibrium)`. They are retaken at each uncertainty's other end."""
    for other, why in _other_readings(equilibrium):
        again = {check.id: check.status for check in judge(other)}
        checks = [
            left_open(check, why)
            if {check.status, again.get(check.id)} == {"pass", "fail"}
            and (check.status == "fail") == other.as_tabulated
            else check
            for check in checks
        ]
    return tuple(checks)


def left_open(check: Check, why: str) -> Check:
    blank = dict.fromkeys(("value", "relation", "limit", "margin"))
    return check.model_copy(update={**blank, "status": "not_assessed", "detail": why})


def uncertain_angles(equilibrium: Equilibrium) -> list[str]:
    uncertainties = []
    if equilibrium.ship.hull.solid is None:
        for immersion_to in (equilibrium.flotation.flooding, equilibrium.flotation.deck_immersion):
            with suppress(NotAssessable):
                if (immersion_angle := immersion_to("starboard")) and immersion_angle.uncertainty:
                    uncertainties.append(immersion_angle.uncertainty)
    return uncertainties


def _other_readings(equilibrium: Equilibrium) -> Iterator[tuple[Equilibrium, str]]:
    ship, waterline = equilibrium.ship, equilibrium.upright.waterline
    if uncertainties := uncertain_angles(equilibrium):
        yield replace(equilibrium, as_tabulated=True), ". ".join(uncertainties)
    if ship.hull.even_keel_only and is_trimmed(waterline):
        fall = _KM_PER_TRIM * equilibrium.upright.kmt * abs(waterline.trim) / ship.lpp
        why = (
            f"her tables are for even keel, and at {trim_words(waterline.trim)} KM may be "
            f"{fall:.2f} m lower, which would fail; reduce the trim, or add tables for it"
        )
        yield replace(equilibrium, rise=equilibrium.rise + fall), why
    if house := missing_deckhouse(ship):
        why = (
            "the windage profile ends below the bridge, and a deckhouse up to it could make this "
            "fail; draw the whole ship in [windage]"
        )
        weights = (*equilibrium.loading.weights, house)
        yield replace(equilibrium, loading=equilibrium.loading.with_weights(weights)), why
    if blocks := with_assumed_sizes(ship, equilibrium.loading):
        why = (
            f"the size of {names_of(list(blocks.values()))} above the deck is not known, and "
            "could make this fail; add x_aft, x_fwd and z_top"
        )
        yield replace(equilibrium, loading=with_replaced(equilibrium.loading, blocks)), why
