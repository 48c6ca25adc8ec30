"""The rule's loads and the envelopes derived from them, beside the approved ones."""

from collections.abc import Sequence

import numpy as np

from loadcalc.model.arrays import distinct
from loadcalc.model.constants import Floats
from loadcalc.model.fields import Figures
from loadcalc.model.girder import SteelDamage
from loadcalc.model.strength import STATES
from loadcalc.ship import Ship
from loadcalc.strength.envelope import MOMENT_COLUMNS, SHEAR_COLUMNS, approved_envelopes
from loadcalc.strength.girder import Girder
from loadcalc.strength.rule_loads import RuleShip
from loadcalc.strength.rule_ship import girder_of, rule_length, rule_ship

COLUMNS = (*MOMENT_COLUMNS, *SHEAR_COLUMNS)


class Bounds(Figures):
    """The negative and positive moment and shear at one place; None where it is not known."""

    x_m: float
    bm_min_knm: float | None
    bm_max_knm: float | None
    sf_min_kn: float | None
    sf_max_kn: float | None


class StateEnvelopes(Figures):
    """Both at the same places. `exceeded_at_m` is where an approved limit is the wider."""

    wave_share: float
    derived: tuple[Bounds, ...]
    approved: tuple[Bounds, ...]
    exceeded_at_m: tuple[float, ...]


class Scantling(Figures):
    """Amidships and net: the rule's least, and hers."""

    least: float
    actual: float | None


class RuleEnvelopes(Figures):
    """The keys of `loadcalc ship envelope --json`. `states` is empty without her sections."""

    rule_length_m: float
    rule_length_source: str
    aft_end_m: float
    breadth_m: float
    block_coefficient: float
    wave_coefficient: float
    wave_hogging_knm: float
    wave_sagging_knm: float
    least_still_water_hogging_knm: float
    least_still_water_sagging_knm: float
    deck_modulus_m3: Scantling
    bottom_modulus_m3: Scantling
    inertia_m4: Scantling
    waves: tuple[Bounds, ...]
    states: dict[str, StateEnvelopes]


def rule_envelopes(ship: Ship, damage: Sequence[SteelDamage] = ()) -> RuleEnvelopes:
    """Raises NotAssessable for a ship outside the rule's lengths."""
    rule, given = rule_ship(ship), ship.data.strength.girder
    girder = girder_of(ship, damage) if given.has_sections else None
    least_sagging, least_hogging = rule.least_still_water_moments

    def scantling(column: str, least: float) -> Scantling:
        middle = np.array([rule.aft_end + rule.length / 2])
        return Scantling(least=least, actual=girder and _known(girder.section(middle, column))[0])

    return RuleEnvelopes(
        rule_length_m=rule.length,
        rule_length_source=rule_length(ship)[1],
        aft_end_m=rule.aft_end,
        breadth_m=rule.breadth,
        block_coefficient=rule.block,
        wave_coefficient=rule.wave_coefficient,
        wave_hogging_knm=rule.hogging,
        wave_sagging_knm=-rule.sagging,
        least_still_water_hogging_knm=least_hogging,
        least_still_water_sagging_knm=least_sagging,
        deck_modulus_m3=scantling("deck_modulus_m3", rule.least_modulus(given.k_deck)),
        bottom_modulus_m3=scantling("bottom_modulus_m3", rule.least_modulus(given.k_bottom)),
        inertia_m4=scantling("inertia_m4", rule.least_inertia),
        waves=_waves(rule),
        states={state: _both(ship, girder, state) for state in STATES} if girder else {},
    )


def _waves(rule: RuleShip) -> tuple[Bounds, ...]:
    corners = np.array([0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.65, 0.7, 0.85, 1])
    x = rule.aft_end + rule.length * corners
    return _bounds(x, np.array([*rule.wave_moment(x), *rule.wave_shear(x)]))


def _both(ship: Ship, girder: Girder, state: str) -> StateEnvelopes:
    x, approved = girder.stations, np.empty((4, 0))
    limits = next(iter(approved_envelopes(ship, state)), None)
    if limits:
        x = distinct(np.r_[x, limits.rows["x_m"]].round(3))
    derived, wider = girder.permissible(x, state), x[:0]
    if limits:
        approved = np.array([limits.at(x, column) for column in COLUMNS])
        wider = x[(np.abs(approved) > 1.001 * np.abs(derived)).any(axis=0)]
    return StateEnvelopes(
        wave_share=girder.wave_share(state),
        derived=_bounds(x, derived),
        approved=_bounds(x, approved) if limits else (),
        exceeded_at_m=wider.tolist(),
    )


def _known(values: Floats) -> list[float | None]:
    return [None if np.isnan(value) else value + 0.0 for value in values.tolist()]


def _bounds(x: Floats, rows: Floats) -> tuple[Bounds, ...]:
    return tuple(
        Bounds(x_m=at, **dict(zip(COLUMNS, _known(values), strict=True)))
        for at, values in zip(x.tolist(), rows.T, strict=True)
    )
