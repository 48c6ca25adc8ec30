"""The one holder of a ship's ports, live condition, alarms and their logging."""

import math
from collections.abc import Callable
from concurrent.futures import wait
from dataclasses import replace

from loadcalc.logbook.entry import person
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.result import Result
from loadcalc.weighing.weigh import weigh
from sensors.live.alarms import AlarmEvent
from sensors.live.commands import run_command
from sensors.live.events import alarm_line, state_line
from sensors.live.watch import GaugeWatch
from sensors.sharing import edits, orders
from sensors.sharing.calculation import Live
from sensors.sharing.handover import Handover
from sensors.sharing.pacing import LEAST_REST, Pacer
from sensors.sharing.wire import Json
from sensors.simulator.failures import KINDS, Fault

GLANCE = 0.04  # s between steps
# All in s. A burst of readings has ended after this much quiet, and is awaited so long at most.
_QUIET, _LONGEST_BURST = 0.012, 0.06
# Looks at the readings are this far apart while there is news, and without any.
_APART, _IDLE = 0.14, 0.6
# A state waits so long for its evaluation, and the alarms and screens are served so often in that.
_WAIT, _MEANWHILE = 0.5, 0.1
_LAST_WAIT = 2.0  # for the result that is logged at the end
# The longest evaluation, and the longest first one, which also loads the program and the meshes.
_OVERDUE, _FIRST_OVERDUE = 30.0, 120.0
# No pass stands on figures that are further behind the gauges than this, in s.
MOST_BEHIND = 15.0
TOO_OLD = f"the calculation is more than {MOST_BEHIND:g} s behind the gauges"
_BEHIND = "the calculation has not caught up with the last change"


class Owner:
    """Call `step` after each `pause`. `tell` is given each alarm's line and each change's.

    `looks` counts the moments at which there was something new to show. `publish` shows it
    while an order waits for a calculation.
    """

    def __init__(
        self,
        watch: GaugeWatch,
        condition: Condition,
        taken: Handover,
        tell: Callable[[Json], None],
        publish: Callable[["Owner"], None],
        pacer: Pacer,
    ) -> None:
        self.watch, self._taken, self._tell, self._publish = watch, taken, tell, publish
        self.revisions = taken.revisions
        taken.restore(watch)
        resumed = watch.resumed(condition) if taken.condition else watch.overlay(condition)
        self.live = Live(resumed, self.revisions.number)
        self._basis, self.pacer = watch.readings, pacer
        self.looks = self.deeds = 0
        self._read_at = self._overlaid_at = self._judged_at = -math.inf
        self._news_since = self._news_at = self._news_read_at = -math.inf
        self._news = self._news_seen = 0
        self._footing: object = None
        self._authors: set[str] = set()

    @property
    def condition(self) -> Condition:
        return self.live.condition

    @property
    def behind(self) -> float:
        """By how many seconds the figures are older than the live condition."""
        return self.pacer.behind(self.watch.now)

    @property
    def pause(self) -> float:
        """Shorter while a burst of readings may be ending."""
        awaited = self._news != self._news_seen and self._news_at - self._news_read_at > _APART
        return _QUIET if awaited else GLANCE / 2

    def step(self) -> None:
        """Readings come in bursts, so a look waits a moment for the end of one."""
        now, news = self.watch.feed.advance()[0], self.watch.feed.store.news
        if news != self._news:
            self._news_since = now if self._news == self._news_seen else self._news_since
            self._news, self._news_at = news, now
        ripe = now - self._news_at >= _QUIET or now - self._news_since >= _LONGEST_BURST
        wanted = news != self._news_seen and ripe and now - self._news_read_at >= _APART
        # An idle look must not cut a burst in two.
        if wanted or now - self._read_at >= _IDLE + _LONGEST_BURST * (news != self._news_seen):
            self._look()
        self._judge()

    def calculate(self, at_once: bool = False) -> None:
        """Apart from `step`, so that the readings can be sent first."""
        self.pacer.start(self.live, self._basis, self._footing, self.watch.now, at_once)

    def catch_up(self, patience: float | None = _WAIT) -> Result | str:
        """The outcome for the very latest readings, if it can be had in that time."""
        self._look(fully=True)
        for _ in range(1 + bool(self.pacer.working)):
            self.calculate(at_once=True)
            if not self._await(patience):
                break
        if patience is None and self._outcome is _BEHIND:
            # A gauge's quality has changed during the wait.
            self.calculate(at_once=True)
            self._await(None)
        return self._outcome

    def obey(self, request: orders.Request) -> orders.Answer:
        answer = orders.Answer(number=request.number)
        try:
            if isinstance(order := request.order, orders.State):
                if order.last or not self.pacer.is_dear:
                    outcome = self.catch_up(None if order.last else _WAIT)
                else:
                    self._look()
                    outcome = self._outcome
                if outcome is not _BEHIND or order.overdue or order.last:
                    answer.line = state_line(self.watch, outcome, order.full, self.behind)
            else:
                self._do(request, person(request.author, "author"))
                self.deeds += 1
                self._look(fully=True)
        except InputError as error:
            answer.refusal = str(error)
        answer.revision = self.revisions.number
        return answer

    def handover(self) -> Handover:
        progress = self.watch.progress
        now = {
            "condition": edits.plain(self.condition),
            "alarms": [replace(alarm) for alarm in self.watch.alarms.active],
            "targets": dict(progress.targets),
            "high": {tank for tank in self.watch.tanks if progress.is_high(tank)},
            "set_aside": set(self.watch.hull.set_aside),
            "memory": self.watch.feed.store.memory(),
            "ended": False,
        }
        return self._taken.model_copy(update=now)

    def close(self) -> None:
        try:
            done = self.pacer.done
            if self._authors or (done and done.calculation.live is not self.live):
                self.catch_up(_LAST_WAIT)
        finally:
            self.watch.close()

    @property
    def _is_overdue(self) -> bool:
        working, longest = self.pacer.working, _OVERDUE if self.pacer.done else _FIRST_OVERDUE
        return working is not None and self.watch.now - working.started > longest

    @property
    def _outcome(self) -> Result | str:
        done = self.pacer.done
        if done is None or done.footing != self._footing or self._is_overdue:
            return _BEHIND
        outcome = done.calculation.outcome.result()
        passes = isinstance(outcome, Result) and outcome.verdict == "pass"
        return TOO_OLD if passes and self.behind > MOST_BEHIND else outcome

    def _become(self, condition: Condition) -> None:
        if condition is not self.condition:
            self.live = self.live.followed_by(condition, self.revisions.number)
            self.pacer.note_change(self.watch.now)

    def _await(self, patience: float | None) -> bool:
        """Whether the calculation has ended in that time. No alarm and no screen waits for it."""
        waited = 0.0
        while working := self.pacer.working:
            if not wait([working.calculation.outcome], _MEANWHILE).not_done:
                break
            self.step()
            self._publish(self)
            waited += _MEANWHILE
            if self.pacer.working and patience is not None and waited >= patience:
                return False
        self._judge(within=_IDLE)
        return True

    def _look(self, fully: bool = False) -> None:
        """Levels move the condition after a rest; a change of quality does so at once."""
        watch, news = self.watch, self.watch.feed.store.news
        watch.read()
        if news != self._news_seen:
            self._news_seen, self._news_read_at = news, watch.now
        self._read_at, self.looks = watch.now, self.looks + 1
        footing = self.revisions.number, [reading.quality for reading in watch.readings.values()]
        if fully or footing != self._footing or watch.now - self._overlaid_at >= LEAST_REST:
            if footing != self._footing:
                self._judged_at = -math.inf
            before, self._footing, self._basis = self.live, footing, watch.readings
            self._become(watch.overlay(before.condition))
            if self.live is not before:
                self._overlaid_at = watch.now
            elif (latest := self.pacer.latest) and latest.calculation.live is before:
                latest.footing = footing

    def _judge(self, within: float = 1.0) -> None:
        """At each new result, and so often without one."""
        watch = self.watch
        if self.pacer.collect():
            self._log_changes()
            self.looks, within = self.looks + 1, 0.0
        if watch.now - self._judged_at < within:
            return
        self._judged_at, done = watch.now, self.pacer.done
        if self._is_overdue or done is None:
            events = watch.judge(self.condition, _BEHIND if self._is_overdue else None, self._basis)
        else:
            calculation = done.calculation
            outcome, outdated = calculation.outcome.result(), done.footing != self._footing
            events = watch.judge(calculation.live.condition, outcome, done.basis, outdated)
        self._announce(events)

    def _announce(self, events: list[AlarmEvent], author: str = "") -> None:
        for event in events:
            self._tell(alarm_line(self.watch, event) | ({"author": author} if author else {}))
        self.deeds, self.looks = self.deeds + bool(events), self.looks + bool(events)

    def _log_changes(self) -> None:
        """Each author's change is logged with the first result that holds it."""
        done = self.pacer.done
        if self._authors and done and isinstance(outcome := self._outcome, Result):
            for author in sorted(self._authors):
                self.watch.log_change(done.calculation.live.condition, outcome, author)
            self._authors.clear()

    def _do(self, request: orders.Request, author: str) -> None:
        watch = self.watch
        match request.order:
            case orders.Edit(based_on=based_on, changes=changes, order=order):
                after = edits.merged(self.condition, changes, order)
                changed = edits.changes(self.condition, after)
                self.revisions.require_no_clash(list(changed), based_on, request.terminal)
                weigh(watch.ship, after)
                self._change(after, request.terminal, author)
            case orders.Typed(text=text):
                after, events = run_command(watch, self.condition, text, author)
                self._announce(events, author)
                self._change(after, request.terminal, author)
            case orders.Acknowledge(alarms=shown):
                seen = [a for a in watch.alarms.unacknowledged if shown.get(a.key) == a.time]
                self._announce(watch.acknowledge(seen, author), author)
            case orders.Trust(channel=key, seen=seen_value):
                if key not in watch.readings:
                    raise InputError(f"there is no gauge {key[:40]}")
                watch.trust(key, author, seen_value)
            case orders.UseHullGauge(channel=key, used=used):
                if key not in watch.hull.keys_named(key):
                    raise InputError(f"the hull has no gauge {key[:40]}")
                watch.use_hull_gauge(key, used, author)
            case orders.Targets(percents=percents):
                if unknown := [tank for tank in percents if tank not in watch.tanks]:
                    raise InputError(f"{unknown[0][:40]} has no gauge, so it can have no target")
                given = {**watch.progress.targets, **percents}
                watch.progress.targets = {k: v for k, v in given.items() if v is not None}
            case orders.Strike(fault=kind, subject=subject, seconds=seconds):
                if not (simulator := watch.simulator) or kind not in KINDS:
                    raise InputError("only a simulated gauge can be given one of its faults")
                now = simulator.seconds
                lasting = [fault for fault in simulator.faults if fault.end > now]
                simulator.faults = (*lasting, Fault(kind, subject, now, now + seconds))

    def _change(self, after: Condition, terminal: str, author: str) -> None:
        changed = edits.changes(self.condition, after)
        if changed:
            self.revisions.note(changed, terminal, author)
        self._become(after)
        if not changed:
            return
        self._authors.add(author)
        self._tell(
            {
                "event": "changed",
                "revision": self.revisions.number,
                "terminal": terminal,
                "author": author,
                "what": edits.thing_words(list(changed)),
            }
        )
