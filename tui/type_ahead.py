"""Keys that come faster than the screen changes.

Textual hands each key to whatever has the focus as it arrives, and looks up its binding later.
So text that follows a form's key at once would run as commands on the tab under that form.
"""

import asyncio
from collections import deque
from contextlib import suppress

from textual.app import App
from textual.dom import DOMNode
from textual.events import Event

# A widget that is closed meanwhile never answers. This is how often that is looked for, in s.
_LOOK = 0.02


class TypeAhead:
    """Lets each key through once the one before it has had its effect."""

    def __init__(self, app: App[None]) -> None:
        self._app = app
        self._waiting: deque[Event] = deque()
        self._let_through: Event | None = None
        self.busy = False

    def holds(self, event: Event) -> bool:
        """If so, the app gets the event again in its turn."""
        if event is self._let_through:
            return False
        self._waiting.append(event)
        if not self.busy:
            self.busy = True
            self._app.run_worker(self._pass_on(), group="keys")
        return True

    async def _pass_on(self) -> None:
        while self._waiting:
            await self.settle()
            self._let_through = self._waiting.popleft()
            self._app.post_message(self._let_through)
        self.busy = False

    async def settle(self) -> None:
        """Follows a key up to the app and then the message it caused, until the focus rests."""
        await _caught_up(self._app)
        quiet_rounds = 0
        while quiet_rounds < 2 and (listeners := self._listeners()):
            for node in listeners:
                await _caught_up(node)
            quiet_rounds = quiet_rounds + 1 if listeners == self._listeners() else 0

    def _listeners(self) -> list[DOMNode]:
        if not self._app.screen_stack:
            return []
        return (self._app.focused or self._app.screen).ancestors_with_self


async def _caught_up(node: DOMNode) -> None:
    """Returns when the node has handled all that was sent to it before."""
    reached = asyncio.Event()
    if node.call_later(reached.set):
        while not reached.is_set() and node.is_attached:
            with suppress(TimeoutError):
                async with asyncio.timeout(_LOOK):
                    await reached.wait()
