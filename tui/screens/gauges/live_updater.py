"""Keeping the screen in step with the live ship, whichever process owns her."""

import math
import time
from collections.abc import Callable

from textual.dom import DOMNode

from loadcalc.model.condition import Condition
from loadcalc.result import Result
from sensors.sharing.owner import MOST_BEHIND, TOO_OLD
from sensors.sharing.picture import Picture
from tui.host import LiveHost
from tui.screens.gauges.link import LiveLink
from tui.screens.gauges.tables import span_words, tank_sources
from tui.widgets.sheet import Sheet
from tui.widgets.verdict_strip import Badge
from tui.workbench import View

# All in s. The terminal says when it has news, so the poll is there to notice its silence.
_POLL_INTERVAL, _BELL = 0.25, 10.0
_OLD = 4.0  # figures that are so far behind the gauges are marked
_BEHIND_A_PLAN = {"": "gauges on", "simulated": "simulator on", "replayed": "replay on"}
_NO_OWNER = "no program is reading the gauges"
_PREVIEW_ENDED = "The preview has ended, because the live condition has changed."


class LiveUpdater:
    """`picture` and `condition` are those on show."""

    def __init__(
        self, host: LiveHost, owner: DOMNode, link: LiveLink, repaint: Callable[[], None]
    ) -> None:
        self._host, self._bench, self._owner, self._repaint = host, host.bench, owner, repaint
        self.link, self.terminal = link, link.terminal
        self._received = self.picture = self.terminal.picture
        self._live = self.terminal.live
        self._bell_at, self._woken, self._stopped = -math.inf, False, False
        self._revision, self._oldest_wanted = -1, 0
        self._given: object = None
        self._timer = owner.set_interval(_POLL_INTERVAL, self._poll)
        self.terminal.wake = self._wake

    @property
    def is_live(self) -> bool:
        return self._bench.shared is not None

    @property
    def outage(self) -> str:
        """Why they are out of date."""
        return self.link.outage

    @property
    def condition(self) -> Condition:
        return _outdated(self._live.condition) if self.outage else self._live.condition

    def stop(self) -> None:
        self._stopped = True
        self._timer.stop()
        self.link.close()

    def show_state(self, repaint: bool = True) -> None:
        """In the strip, the tank table and the tab."""
        board, host = self.picture.board, self._host
        ringing, active = len(board.unacknowledged), sum(not a.cleared for a in board.alarms)
        alarm = None
        if ringing:
            alarm = Badge(f"{ringing} ALARM{'S' * (ringing > 1)}: k", "fail")
        elif active:
            alarm = Badge(f"{active} alarm{'s' * (active > 1)}")
        host.badge("alarms", alarm)
        mark = board.mark.upper() if self.is_live else _BEHIND_A_PLAN[board.mark]
        lost = Badge("GAUGES LOST", "fail", first=True)
        host.badge("gauges", lost if self.outage else Badge(mark) if mark else None)
        old = self._bench.mode == "LIVE" and board.behind >= _OLD
        words = f"FIGURES {span_words(board.behind)} OLD"
        host.badge("behind", Badge(words, first=True) if old else None)
        sources = {}
        if self._bench.mode == "LIVE":
            sources = tank_sources(self.terminal.tanks, self.picture, self.condition)
        if sources != self._bench.tank_sources:
            self._bench.tank_sources = sources
            if host.active_title == "Tanks":
                host.redraw()
        if repaint:
            self._repaint()

    def catch_up(self) -> None:
        """With what the terminal's thread has learnt."""
        terminal, now = self.terminal, time.monotonic()
        picture, live, outage = terminal.picture, terminal.live, terminal.outage
        turned = outage != self.outage
        if turned or live is not self._live:
            edited = live.revision != self._live.revision
            # A pass must not stand while a slow calculation learns that a gauge is lost.
            lost = bool(_doubted(live.condition) - _doubted(self._live.condition))
            self._live, self.link.outage = live, outage
            self._take_condition(turned or edited or lost)
        if turned:
            self._host.say(outage or "The gauges are being read again.", "warning")
        self._take_news(picture, now)
        if turned or picture is not self._received:
            self._received = picture
            self.picture = picture.outdated(_NO_OWNER) if outage else picture
            self.show_state()
        if self._bench.mode == "LIVE" and not outage:
            self._take_result(picture.board.behind)
        elif self._bench.mode == "LIVE" and turned:
            self._host.calculator.give(outage.removesuffix("."))

    def _wake(self) -> None:
        """On the terminal's thread."""
        if not self._woken:
            self._woken = True
            self._owner.call_later(self._poll)

    def _poll(self) -> None:
        self._woken = False
        if self._stopped:
            return
        self.catch_up()
        if self.is_live and not self._is_typing:
            self.link.seen = self._live.revision

    @property
    def _is_typing(self) -> bool:
        app = self._owner.app
        in_a_cell = isinstance(app.focused, Sheet) and app.focused.is_typing
        return in_a_cell or app.screen_stack[-1:] != [self._owner]

    def _take_condition(self, at_once: bool) -> None:
        bench, condition = self._bench, self.condition
        if not self.is_live or (bench.condition is condition and not self.outage):
            return
        # Moving levels and other officers' changes are no unsaved work of this one's.
        if not bench.unsaved:
            bench.saved = condition
        bench.condition = condition
        if at_once:
            if bench.previewed:
                # It was made from the ship as she was, and its verdict would stand for ever.
                bench.preview(None)
                self._host.say(_PREVIEW_ENDED, "warning")
            bench.revision += 1
            self._host.note_changed()

    def _take_result(self, behind: float) -> None:
        """After a change, only a result that holds it may replace this screen's own."""
        bench, calculation = self._bench, self.terminal.calculated
        if bench.revision != self._revision:
            self._revision, self._oldest_wanted = bench.revision, self.terminal.live.stamp
            self._given = None
        outcome: Result | str | None = None
        if calculation and calculation.live.stamp >= self._oldest_wanted:
            outcome = calculation.outcome.result()
        latest = outcome or (self._host.view and self._host.view.result)
        if behind > MOST_BEHIND and isinstance(latest, Result) and latest.verdict == "pass":
            outcome = TOO_OLD
        if calculation and isinstance(outcome, Result) and outcome is not self._given:
            self._host.calculator.give(View(bench.ship, calculation.live.condition, outcome))
        elif isinstance(outcome, str) and outcome is not self._given:
            self._host.calculator.give(outcome)
        self._given = outcome

    def _take_news(self, picture: Picture, now: float) -> None:
        raised, news = "", self.terminal.news
        for line in (news.popleft() for _ in range(len(news))):
            if line["event"] == "changed" and line["terminal"] != self.terminal.id:
                self._host.say(f"{line['author']} changed {line['what']}.", "warning")
            elif line["event"] == "terminal":
                self._host.say(line["text"], "warning")
            elif line.get("change") == "raised":
                raised = raised or line["text"]
        if raised:
            self._host.say(f"ALARM (k acknowledges): {raised}", "fail")
        ringing = self.outage or picture.board.unacknowledged
        if raised or (ringing and now - self._bell_at >= _BELL):
            self._bell_at = now
            self._owner.app.bell()


def _doubted(condition: Condition) -> set[str]:
    tanks = condition.tanks.items()
    lost = {id_ for id_, entry in tanks if entry.gauged and entry.gauged.quality != "good"}
    return lost.union(gauge.key for gauge in condition.measured if gauge.lost)


def _outdated(condition: Condition) -> Condition:
    """So that no copy of it, saved, signed or printed, passes on old readings."""
    stale = {"quality": "stale", "why": _NO_OWNER}
    tanks = {
        id_: entry.model_copy(update={"gauged": entry.gauged.model_copy(update=stale)})
        for id_, entry in condition.tanks.items()
        if entry.gauged
    }
    silent = tuple(gauge.model_copy(update={"value": None}) for gauge in condition.measured)
    return condition.changed(tanks={**condition.tanks, **tanks}, measured=silent)
