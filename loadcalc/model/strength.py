"""The keys that longitudinal strength and hold mass add to a ship."""

from collections.abc import Collection, Iterable, Sequence
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import AfterValidator, Field, model_validator

from loadcalc.model.errors import suggest
from loadcalc.model.fields import Deferred, Length, Name, Record, X, between, in_order_of, table_of
from loadcalc.model.girder import SectionFiles
from loadcalc.model.table import Table

STATES = ("sea", "harbour", "flooded")
MASS_STATES = ("sea", "harbour", "ballast")
HARBOUR_WAVE_SHARE = 0.4
SHEAR_PROPERTIES = ("inertia_m4", "first_moment_m3", "side_thickness_mm")


def _by_state(table: Table, states: Sequence[str], key: str) -> Table:
    known = np.array([word in states for word in table.words("state")])
    table.require(known, f"unknown state; use one of {', '.join(states)}")
    for state in states:
        table.where("state", state).keyed_by(key)
    return table.sorted_by(key)


def _valid_envelopes(table: Table) -> Table:
    for low, high in (("bm_min_knm", "bm_max_knm"), ("sf_min_kn", "sf_max_kn")):
        table.require(table[low] <= 0, f"{low} is the negative limit; give it a minus sign")
        table.require(table[high] >= 0, f"{high} is the positive limit; remove its minus sign")
    return _by_state(table, STATES, "x_m")


def _valid_mass_curve(table: Table) -> Table:
    table.require(table["min_t"] <= table["max_t"], "min_t is above max_t; swap them")
    return _by_state(table, MASS_STATES, "draft_m")


def _valid_sections(table: Table) -> Table:
    for name, values in table.numbers.items():
        if name != "x_m":
            table.require(values > 0, f"{name} must be above 0; correct it")
    if "shear_share" in table:
        table.require(
            table["shear_share"] <= 1, "shear_share is a fraction and cannot be over 1; correct it"
        )
    missing = [name for name in SHEAR_PROPERTIES if name not in table]
    if len(missing) == 1:
        raise ValueError(
            f"{table.file} has no {missing[0]}, which is needed for shear; add that column"
        )
    if len(table) < 2:
        raise ValueError(f"{table.file} has only one section; give at least two")
    return table


_Envelopes = Annotated[
    Table,
    table_of("state", "x_m", "bm_min_knm", "bm_max_knm", "sf_min_kn", "sf_max_kn", text=("state",)),
    AfterValidator(_valid_envelopes),
]
_MassCurve = Annotated[
    Table,
    table_of("state", "draft_m", "min_t", "max_t", text=("state",)),
    AfterValidator(_valid_mass_curve),
]
_Sections = Annotated[
    Table,
    table_of(
        "x_m", "deck_modulus_m3", "bottom_modulus_m3", optional=(*SHEAR_PROPERTIES, "shear_share")
    ),
    in_order_of("x_m"),
    AfterValidator(_valid_sections),
]
_Factor = Annotated[float, between(0, 0.5, "parts of 1")]
_MaterialFactor = Annotated[float, between(0.5, 1, "fractions of 1 (1 for mild steel)")]


class Bulkhead(Record):
    """The manual's shear correction factor: one for both sides, or one for each."""

    x: X
    factor: _Factor | None = None
    factor_aft: _Factor | None = None
    factor_fwd: _Factor | None = None

    @model_validator(mode="after")
    def _has_its_factors(self) -> Self:
        if (self.factor is None) == (self.factor_aft is None and self.factor_fwd is None):
            raise ValueError("give either factor, or factor_aft and factor_fwd")
        return self


class GirderData(Record):
    """What the rule's loads and stresses need. The first four default from the hull."""

    scantling_draft: Length | None = None
    rule_length: Length | None = None
    aft_end: X | None = None
    block_coefficient: Annotated[float, between(0.2, 1, "parts of 1")] | None = None
    sections: _Sections | None = None
    cross_sections: SectionFiles = ()
    k_deck: _MaterialFactor = 1.0
    k_bottom: _MaterialFactor = 1.0
    k_side: _MaterialFactor = 1.0
    harbour_wave_share: Annotated[float, between(0, 1, "parts of 1")] = HARBOUR_WAVE_SHARE

    @property
    def has_sections(self) -> bool:
        return self.sections is not None or bool(self.cross_sections)


class StrengthData(Record):
    """`ends_exempt` says that the approved manual sets no limits beyond the table's rows."""

    limits: _Envelopes | None = None
    ends_exempt: bool = False
    read_out: tuple[X, ...] = ()
    shear_correction: Literal["csr-b", "signed", "factor"] | None = None
    bulkhead: tuple[Bulkhead, ...] = ()
    flooded_holds: bool = False
    girder: GirderData = Field(default_factory=GirderData)

    @model_validator(mode="after")
    def _factors_match_the_method(self) -> Self:
        if (self.shear_correction == "factor") != bool(self.bulkhead):
            raise ValueError(
                'shear_correction = "factor" and [[strength.bulkhead]] go together; '
                "give both or neither"
            )
        return self


class HoldStrengthKeys(Record):
    """`ballast_hold` says where the hold may carry water: at sea too, or only in harbour."""

    flat_length: Length | None = None
    flat_breadth: Length | None = None
    bottom_breadth: Length | None = None
    double_bottom: tuple[Name, ...] = ()
    mass_curve: _MassCurve | None = None
    ballast_hold: Literal["sea", "harbour"] | None = None


class HoldPair(Record):
    holds: tuple[Name, Name]
    mass_curve: _MassCurve | None = None

    @property
    def id(self) -> str:
        return "+".join(self.holds)


def _require_known(place: str, ids: Sequence[str], known: Collection[str]) -> None:
    for id_ in ids:
        if id_ not in known:
            raise ValueError(
                f"{place} names {id_}, which the ship does not have; {suggest(id_, known)}"
            )
    if len(set(ids)) < len(ids):
        raise ValueError(f"{place} names one id twice; keep it once")


class ShipStrengthKeys(Record):
    strength: StrengthData = Field(default_factory=StrengthData)
    hold_pair: tuple[Deferred[HoldPair], ...] = ()

    @model_validator(mode="after")
    def _names_her_own_spaces(self) -> Self:
        # The ship's record, of which this is a part, declares the tanks and holds.
        holds: Iterable[Any] = getattr(self, "hold", ())
        tanks = [tank.id for tank in getattr(self, "tank", ())]
        for hold in holds:
            _require_known(f"double_bottom of hold {hold.id}", hold.double_bottom, tanks)
        for pair in self.hold_pair:
            _require_known("hold_pair", pair.holds, [hold.id for hold in holds])
        if len({frozenset(pair.holds) for pair in self.hold_pair}) < len(self.hold_pair):
            raise ValueError("a hold_pair is given twice; keep one")
        return self
