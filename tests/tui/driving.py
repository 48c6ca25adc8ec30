"""Driving the screen as an officer does, and reading it back as text."""

import asyncio
import traceback
from contextlib import asynccontextmanager
from unittest.mock import patch

from textual.events import Key
from textual.keys import _character_to_key

from loadcalc import evaluate
from tui.app import LoadcalcApp
from tui.dialogs.progress import Progress
from tui.errors import FAULT
from tui.launch import LaunchOptions
from tui.widgets.blocks import LatePicture
from tui.workbench import Workbench


class Witness:
    """Stands in for the words of a fault, and keeps the traceback whenever they are used."""

    def __init__(self):
        self.seen = []

    def __str__(self):
        self.seen.append(traceback.format_exc())
        return FAULT


class LoneLive:
    """Puts a workbench in live mode without any gauge."""

    def __init__(self, ship):
        self.edit = lambda before, after: after
        self.evaluate = lambda condition: evaluate(ship, condition)


class Officer:
    def __init__(self, app, pilot):
        self.app, self.pilot = app, pilot

    @property
    def shell(self):
        return self.app.shell

    @property
    def condition(self):
        return self.shell.bench.condition

    @property
    def result(self):
        return self.shell.view.result

    @property
    def is_waiting(self):
        shell = self.shell
        calculating = shell and (shell.calculator.busy or shell.outlook_worker.busy)
        working = self.app.type_ahead.busy or calculating
        return self.app.is_running and (working or isinstance(self.app.screen, Progress))

    async def settle(self):
        """Waits for the keys, the calculation and long work, never for a set time."""
        await self.pilot.pause()
        while self.is_waiting:
            await self._catch_up()
            await self.pilot.pause()

    async def press(self, *keys):
        for key in keys:
            await self.send(key)
            await self._catch_up()
        await self.settle()

    async def send(self, *keys):
        """All at once, as from a slow line or a quick hand, and without waiting for the work."""
        for key in keys:
            character = key if len(key) == 1 else " " if key == "space" else None
            self.app.post_message(Key(_character_to_key(key) if len(key) == 1 else key, character))
        while self.app.is_running and (self.app.message_queue_size or self.app.type_ahead.busy):
            await asyncio.sleep(0.001)
        if self.app.is_running:
            await self.app.type_ahead.settle()

    async def _catch_up(self):
        while self.is_waiting:
            await asyncio.sleep(0.002)

    async def type(self, text, *keys):
        await self.press(*text, *keys)

    async def go_to(self, title):
        self.shell.go_to(title)
        await self.settle()

    async def sees_pictures(self):
        """The whole screen, once the pictures have caught up with the figures."""
        await self.pilot.pause()
        while any(picture._is_behind for picture in self.app.screen.query(LatePicture)):
            await self.pilot.pause()
        return self.sees()

    def sees(self):
        """The whole screen."""
        strips = self.app.screen._compositor.render_strips()
        return "\n".join(strip.text.rstrip() for strip in strips)


@asynccontextmanager
async def officer_at(ship, condition, path=None, size=(80, 24), faulty=False, **launch):
    """The screen outlives its own faults, so a test must look for them, unless it is `faulty`."""
    app = LoadcalcApp(ship and Workbench(ship, condition, path), LaunchOptions(**launch))
    # Otherwise the GM in hand would come whenever the machine happens to be slow.
    never = patch("tui.screens.overview.gm_worker.PAUSE", 1e6)
    with patch("tui.errors.FAULT", Witness()) as fault, never:
        async with app.run_test(size=size) as pilot:
            officer = Officer(app, pilot)
            await officer.settle()
            yield officer
    assert faulty or not fault.seen, fault.seen[0]
