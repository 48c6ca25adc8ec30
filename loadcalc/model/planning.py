"""A sequence of steps, and the aims of ballast advice."""

from typing import Annotated, Any, Literal

from pydantic import (
    BeforeValidator,
    Field,
    PlainValidator,
    SerializeAsAny,
    SerializerFunctionWrapHandler,
    ValidationInfo,
    model_serializer,
)

from loadcalc.model.cargo import HoldLoad
from loadcalc.model.fields import Density, Length, Name, Record, Text, WaterDensity, between
from loadcalc.model.numbers import parse_number
from loadcalc.model.planning_keys import BallastRate

MOST_STEPS = 200

SequenceKind = Literal["loading", "discharge", "ballast", "exchange", "voyage"]
CargoRate = Annotated[float, between(1, 50_000, "t/h")]


def read_amount(given: Any) -> float | str:
    """Tonnes as a number, or a share of the volume as text such as `50%`."""
    if isinstance(given, str) and given.strip().endswith("%"):
        percent = parse_number(given.strip()[:-1], (0, 100))
        if not 0 <= percent <= 100:
            raise ValueError(f"{percent:g} % is out of range; give 0 to 100 %")
        return f"{percent:.10g}%"
    mass = parse_number(given) if isinstance(given, str) else given
    if isinstance(mass, bool) or not isinstance(mass, int | float) or not 0 <= mass <= 1_000_000:
        raise ValueError('give the tonnes in it, such as 250.5, or a share, such as "50%"')
    return float(mass)


Amount = Annotated[float | str, PlainValidator(read_amount)]


def _read_end(given: Any, info: ValidationInfo) -> Any:
    # A condition holds its sequence, so it cannot be imported before this module.
    from loadcalc.model.condition import Condition

    if isinstance(given, dict) and any(str(key).strip().lower() == "sequence" for key in given):
        raise ValueError("the final condition cannot have steps; remove its sequence")
    return Condition.model_validate(given, context=info.context)


class Step(Record):
    """What these holds and tanks contain when the step ends. `hours` is the least it takes.

    With `water_density`, its ballast has that density from the start of the step.
    """

    name: Text = ""
    holds: dict[Name, Amount] = Field(default_factory=dict)
    tanks: dict[Name, Amount] = Field(default_factory=dict)
    cargo_rate: CargoRate | None = None
    ballast_rate: BallastRate | None = None
    hours: Annotated[float, between(0, 10_000, "h")] | None = None
    state: Literal["sea", "harbour"] | None = None
    water_density: WaterDensity | None = None


class Sequence(Record):
    """Steps that start from the condition which holds them.

    An empty hold takes its entry in `stowage`, else cargo of `density`, else what it last held.
    `end` is the Condition that the steps lead to; it is checked with the contents that they reach.
    """

    kind: SequenceKind = "loading"
    cargo: Text = ""
    terminal: Text = ""
    note: Text = ""
    cargo_rate: CargoRate | None = None
    ballast_rate: BallastRate | None = None
    density: Density | None = None
    stowage: dict[Name, HoldLoad] = Field(default_factory=dict)
    step: Annotated[tuple[Step, ...], Field(max_length=MOST_STEPS)] = ()
    end: Annotated[SerializeAsAny[Record], BeforeValidator(_read_end)] | None = None

    @model_serializer(mode="wrap")
    def _keep_a_stated_kind(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        """Even at its default: without it, only steps that move cargo get the harbour limits."""
        keys: dict[str, Any] = dump(self)
        return {"kind": self.kind, **keys} if "kind" in self.model_fields_set else keys


class Arrival(Record):
    """The passage ahead. `burn` is in t a day, by a kind of tank or by tanks in turn."""

    days: Annotated[float, between(0, 400, "days")] = 0.0
    burn: dict[str, float] = Field(default_factory=dict)
    water_density: WaterDensity | None = None


class Target(Record):
    """What advice aims for, beyond every check passing. `trim` counts by the stern.

    With `arrival` she is to be on even keel there. Without `healthy`, a bare pass will do.
    """

    margin: Annotated[float, between(0, 90, "% of each limit")] = 0.0
    trim: Annotated[float, between(-20, 20, "m")] | None = None
    upright: bool = False
    max_draft: Length | None = None
    propeller: Annotated[float, between(0, 300, "% of its diameter")] | None = None
    locked: tuple[Name, ...] = ()
    healthy: bool = True
    ballast_out: bool = False
    arrival: Arrival | None = None
    gm_min: Annotated[float, between(0, 50, "m")] | None = None
    gm_max: Annotated[float, between(0, 50, "m")] | None = None
