"""Telling a refusal from a fault of ours. Neither ends the program."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from textual.dom import DOMNode
from textual.signal import Signal, SignalCallbackType

from loadcalc.model.errors import InputError, Lost, NotAssessable

Sent = TypeVar("Sent")
Guard = Callable[[Callable[[], object]], None]
FAULT = "a fault in the program"


def error_message(error: Exception) -> str:
    if isinstance(error, InputError | Lost | NotAssessable):
        return str(error)
    return f"{FAULT} ({type(error).__name__}: {error}); please report it"


class GuardedSignal(Signal[Sent]):
    """Textual drops whatever an immediate subscriber raises. Here `guard` gets to say it."""

    def __init__(self, owner: DOMNode, name: str, guard: Guard) -> None:
        super().__init__(owner, name)
        self._guard = guard

    def subscribe(
        self, node: DOMNode, callback: SignalCallbackType[Sent], immediate: bool = False
    ) -> None:
        super().subscribe(node, lambda sent: self._guard(partial(callback, sent)), immediate)
