"""What advice says."""

from typing import Any, Literal

from pydantic import Field

from loadcalc.model.check import Check
from loadcalc.model.condition import Condition
from loadcalc.model.fields import Figures
from loadcalc.model.planning import Target
from loadcalc.result import Result


class Move(Figures):
    """One tank or hold. GM and heel are those after it; they are given only out of a loll."""

    id: str
    kind: Literal["ballast", "cargo"]
    from_t: float
    to_t: float
    from_percent: float
    to_percent: float
    slack: bool
    gm_m: float | None = None
    heel_deg: float | None = None


class Advice(Figures):
    """`met` only if `after` passes and meets the target. Otherwise it is the nearest found.

    `conflict` lists checks that cannot hold together; `no_bearing` those that no move changes.
    """

    met: bool
    target: Target
    moves: tuple[Move, ...]
    ballast_moved_t: float
    cargo_t: float | None
    loll: bool
    unmet: tuple[Check, ...]
    conflict: tuple[str, ...]
    no_bearing: tuple[str, ...]
    notes: tuple[str, ...]
    before: Result
    after: Result
    condition: Condition = Field(exclude=True)

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json")
