"""What a terminal may ask of the owner, and what it is answered."""

from datetime import datetime
from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field

_Words = Annotated[str, Field(max_length=1000)]


class Edit(BaseModel):
    """`changes` and `order` are those of `edits`. `based_on` is the revision that was seen."""

    kind: Literal["edit"] = "edit"
    based_on: int
    changes: dict[str, Any]
    order: list[str] = []


class Acknowledge(BaseModel):
    """Each alarm with its time, so that one that has rung again since is not silenced unseen."""

    kind: Literal["acknowledge"] = "acknowledge"
    alarms: dict[str, datetime]


class Trust(BaseModel):
    """Clears the doubt about a channel, unless it is now far from the value that was `seen`."""

    kind: Literal["trust"] = "trust"
    channel: _Words
    seen: float | None = None


class UseHullGauge(BaseModel):
    """Sets a draught, trim or heel gauge aside, or puts it back."""

    kind: Literal["hull"] = "hull"
    channel: _Words
    used: bool


class Targets(BaseModel):
    """In % of the volume. None takes a target away."""

    kind: Literal["targets"] = "targets"
    percents: dict[str, Annotated[float, Field(ge=0, le=100)] | None]


class Strike(BaseModel):
    """A fault for the simulator."""

    kind: Literal["strike"] = "strike"
    fault: _Words
    subject: _Words
    seconds: Annotated[float, Field(gt=0, le=3600)]


class Typed(BaseModel):
    """One of the orders of `loadcalc monitor`."""

    kind: Literal["typed"] = "typed"
    text: _Words


class State(BaseModel):
    """Asks for the line of state that `loadcalc monitor` prints.

    The line is empty while the calculation is behind, unless it is `overdue` or the `last`.
    """

    kind: Literal["state"] = "state"
    full: bool = False
    overdue: bool = False
    last: bool = False


Order = Edit | Acknowledge | Trust | UseHullGauge | Targets | Strike | Typed | State


class Request(BaseModel):
    """After `expires`, on the computer's steady clock, its sender has given it up as not done."""

    number: int
    terminal: _Words
    author: Annotated[str, Field(max_length=200)]
    expires: float
    order: Annotated[Order, Field(discriminator="kind")]


class Answer(BaseModel):
    number: int
    revision: int = 0
    refusal: str = ""
    line: dict[str, Any] = {}
