"""The keys that longitudinal strength adds to a ship."""

from typing import Annotated

import numpy as np
from pydantic import AfterValidator, Field

from loadcalc.model.fields import Record, X, table_of
from loadcalc.model.table import Table

STATES = ("sea", "harbour", "flooded")


def _valid_envelopes(table: Table) -> Table:
    known = np.isin(np.char.lower(table.texts["state"]), STATES)
    table.require(known, f"unknown state; use one of {', '.join(STATES)}")
    for low, high in (("bm_min_knm", "bm_max_knm"), ("sf_min_kn", "sf_max_kn")):
        table.require(table[low] <= 0, f"{low} is the negative limit; give it a minus sign")
        table.require(table[high] >= 0, f"{high} is the positive limit; remove its minus sign")
    for state in STATES:
        table.where("state", state).keyed_by("x_m")
    return table.sorted_by("x_m")


_Envelopes = Annotated[
    Table,
    table_of("state", "x_m", "bm_min_knm", "bm_max_knm", "sf_min_kn", "sf_max_kn", text=("state",)),
    AfterValidator(_valid_envelopes),
]


class StrengthData(Record):
    """`ends_exempt` says that the approved manual sets no limits beyond the table's rows."""

    limits: _Envelopes | None = None
    ends_exempt: bool = False
    read_out: tuple[X, ...] = ()


class HoldStrengthKeys(Record):
    pass


class ShipStrengthKeys(Record):
    strength: StrengthData = Field(default_factory=StrengthData)
