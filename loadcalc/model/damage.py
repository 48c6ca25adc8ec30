"""The keys that damage and grounding add to a ship and to a condition."""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from loadcalc.model.fields import Deferred, Name, Record, Text, X, Y, Z, between

MOST_DAMAGE_CASES = 2000
MOST_FLOODED = 200

DamageRule = Literal["marpol", "ibc", "igc", "load_line"]
Permeability = Annotated[float, between(0, 1, "parts of 1")]


def _each_once(ids: tuple[str, ...]) -> tuple[str, ...]:
    if twice := [id_ for index, id_ in enumerate(ids) if id_ in ids[:index]]:
        raise ValueError(f"{twice[0]} is listed twice; remove one, or correct the id")
    return ids


Flooded = Annotated[
    tuple[Name, ...], Field(min_length=1, max_length=MOST_FLOODED), AfterValidator(_each_once)
]


class DamageChoices(Record):
    """The rule whose survival criteria the damaged ship must meet."""

    criteria: DamageRule | None = None


class DamageCase(Record):
    id: Name
    name: Text = ""
    flooded: Flooded


class ShipDamageKeys(Record):
    damage: Deferred[DamageChoices] = Field(default_factory=DamageChoices)
    damage_case: Annotated[
        tuple[Deferred[DamageCase], ...], Field(max_length=MOST_DAMAGE_CASES)
    ] = ()

    @model_validator(mode="after")
    def _case_ids_are_unique(self) -> Self:
        seen = set()
        for case in self.damage_case:
            if case.id.casefold() in seen:
                raise ValueError(f"the damage case {case.id} is listed twice; give each its own id")
            seen.add(case.id.casefold())
        return self


class Casualty(Record):
    """The spaces that are open to the sea now. `permeability` overrides theirs, by id."""

    flooded: Flooded
    permeability: dict[Name, Permeability] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _overrides_are_flooded(self) -> Self:
        if dry := [id_ for id_ in self.permeability if id_ not in self.flooded]:
            raise ValueError(
                f"permeability names {dry[0]}, which is not flooded; add it to flooded or remove it"
            )
        return self


class Grounding(Record):
    """Where she touches. `depth` is the water over that place, and `tide` its rise since."""

    x: X | None = None
    x_aft: X | None = None
    x_fwd: X | None = None
    y: Y = 0.0
    z: Z = 0.0
    depth: Annotated[float, between(0, 100, "m of water over the contact")]
    tide: Annotated[float, between(-30, 30, "m of rise")] = 0.0

    @model_validator(mode="after")
    def _has_one_place(self) -> Self:
        given = (self.x is not None, self.x_aft is not None, self.x_fwd is not None)
        if given not in ((True, False, False), (False, True, True)):
            raise ValueError("give either x, or both x_aft and x_fwd")
        if self.x_aft is not None and self.x_fwd is not None and self.x_aft >= self.x_fwd:
            raise ValueError("x_aft must be the end nearer the stern; swap them")
        return self


class ConditionDamageKeys(Record):
    casualty: Deferred[Casualty] | None = None
    grounding: Deferred[Grounding] | None = None
