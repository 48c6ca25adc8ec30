"""The one holder of a ship's ports, live condition, alarms and their logging."""

import math
from collections import deque
from collections.abc import Callable, Mapping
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
from sensors.reading import Reading
from sensors.sharing import edits, orders
from sensors.sharing.calculation import Calculation
from sensors.sharing.handover import Handover
from sensors.sharing.wire import Json
from sensors.simulator.failures import KINDS, Fault

GLANCE = 0.04  # s between steps
# All in s. Looks at the readings are this far apart while there is news, and without any.
_APART, _IDLE = 0.14, 0.5
# A state waits so long for its evaluation, and the alarms and screens are served so often in that.
_WAIT, _MEANWHILE = 0.5, 0.1
_LAST_WAIT = 2.0  # for the result that is logged at the end
# The longest evaluation, and the longest first one, which also loads the program and the meshes.
_OVERDUE, _FIRST_OVERDUE = 30.0, 120.0
# Moving levels reach the condition after the least rest. The owner's own calculation of them
# rests longer where it would take more than that share of a core.
_LEAST_REST, _MOST_REST, _SHARE = 0.85, 5.85, 0.07
_BEHIND = "the calculation has not caught up with the last change"


class Owner:
    """Call `step` every `GLANCE`. `tell` is given each alarm's line and each change's.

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
    ) -> None:
        self.watch, self._taken, self._tell, self._publish = watch, taken, tell, publish
        self.revisions = taken.revisions
        taken.restore(watch)
        watch.hull.resume(condition.measured)
        self.condition, self._basis = watch.overlay(condition), watch.readings
        self.calculation: Calculation | None = None
        self.looks = self.deeds = 0
        self._judged: tuple[Condition, Result | str, Mapping[str, Reading]] | None = None
        self._read_at = self._overlaid_at = self._judged_at = self._news_since = -math.inf
        self._news = self._news_seen = 0
        self._footing: object = None
        self._calculated_footing: object = None
        self._judged_footing: object = None
        self._authors: set[str] = set()
        self._working, self._costs = False, deque([0.0], maxlen=2)

    def step(self) -> None:
        """Readings come in bursts, so a look waits a moment for the end of one."""
        now, news = self.watch.feed.advance()[0], self.watch.feed.store.news
        waited, settled = now - self._read_at, news == self._news
        if not settled and self._news == self._news_seen:
            self._news_since = now
        self._news = news
        ripe = settled or now - self._news_since >= 2 * GLANCE
        if waited >= _IDLE or (news != self._news_seen and ripe and waited >= _APART):
            self._look()
        self._judge()

    def calculate(self) -> None:
        """Apart from `step`, so that the readings can be sent first."""
        last, urgent = self.calculation, self._footing != self._calculated_footing
        if urgent or last is None or self.watch.now - last.started >= self._rest:
            self._begin()

    def catch_up(self, patience: float | None = _WAIT) -> Result | str:
        """The outcome for the very latest readings, if it can be had in that time."""
        self._look(fully=True)
        for _ in range(1 + self._working):
            self._begin()
            if not self._await(patience):
                break
        if patience is None and self._judged_footing != self._footing:
            # A gauge's quality has changed during the wait.
            self._begin()
            self._await(None)
        return self._outcome

    def obey(self, request: orders.Request) -> orders.Answer:
        answer = orders.Answer(number=request.number)
        try:
            if isinstance(order := request.order, orders.State):
                if order.last or self._rest <= _LEAST_REST:
                    outcome = self.catch_up(None if order.last else _WAIT)
                else:
                    self._look()
                    outcome = self._outcome
                if outcome is not _BEHIND or order.overdue or order.last:
                    answer.line = state_line(self.watch, outcome, order.full)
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
            if self._authors or (self._judged and self._judged[0] is not self.condition):
                self.catch_up(_LAST_WAIT)
        finally:
            self.watch.close()

    @property
    def _is_calculated(self) -> bool:
        return self.calculation is not None and self.calculation.condition is self.condition

    @property
    def _rest(self) -> float:
        """By the cheaper of the last two calculations, since the first is always dear."""
        return min(max(min(self._costs) / _SHARE, _LEAST_REST), _MOST_REST)

    @property
    def _outcome(self) -> Result | str:
        is_current = self._judged_footing == self._footing
        return self._judged[1] if self._judged and is_current else _BEHIND

    def _begin(self) -> None:
        if not self._working and not self._is_calculated:
            watch = self.watch
            self.calculation = Calculation(watch.ship, self.condition, self._basis, watch.now)
            self._working, self._calculated_footing = True, self._footing

    def _await(self, patience: float | None) -> bool:
        """Whether the calculation has ended in that time. No alarm and no screen waits for it."""
        waited = 0.0
        while self._working and self.calculation:
            if not wait([self.calculation.outcome], _MEANWHILE).not_done:
                break
            self.step()
            self._publish(self)
            waited += _MEANWHILE
            if self._working and patience is not None and waited >= patience:
                return False
        self._judge(within=_IDLE)
        return True

    def _look(self, fully: bool = False) -> None:
        """Levels move the condition after a rest; a change of quality does so at once."""
        watch = self.watch
        self._news_seen = watch.feed.store.news
        watch.read()
        self._read_at, self.looks = watch.now, self.looks + 1
        footing = self.revisions.number, [reading.quality for reading in watch.readings.values()]
        if fully or footing != self._footing or watch.now - self._overlaid_at >= _LEAST_REST:
            if footing != self._footing:
                self._judged_at = -math.inf
            before, self._footing = self.condition, footing
            self.condition, self._basis = watch.overlay(before), watch.readings
            if self.condition is not before:
                self._overlaid_at = watch.now
            elif self._is_calculated:
                self._calculated_footing = footing
                self._judged_footing = self._judged_footing if self._working else footing

    def _judge(self, within: float = 1.0) -> None:
        """At each new result, and so often without one."""
        watch, calculation = self.watch, self.calculation
        longest = _OVERDUE if self._judged else _FIRST_OVERDUE
        if calculation and self._working and calculation.outcome.done():
            self._judged = calculation.condition, calculation.outcome.result(), calculation.basis
            self._working, self._judged_footing = False, self._calculated_footing
            self._costs.append(calculation.cost)
            self._log_changes()
            self.looks, within = self.looks + 1, 0.0
        elif calculation and self._working and watch.now - calculation.started > longest:
            self._judged = self.condition, _BEHIND, self._basis
        if watch.now - self._judged_at >= within:
            self._judged_at = watch.now
            judged = self._judged or (self.condition, None, self._basis)
            self._announce(watch.judge(*judged))

    def _announce(self, events: list[AlarmEvent], author: str = "") -> None:
        for event in events:
            self._tell(alarm_line(self.watch, event) | ({"author": author} if author else {}))
        self.deeds, self.looks = self.deeds + bool(events), self.looks + bool(events)

    def _log_changes(self) -> None:
        """Each author's change is logged with the first result that holds it."""
        if self._authors and self._judged and isinstance(outcome := self._outcome, Result):
            for author in sorted(self._authors):
                self.watch.log_change(self._judged[0], outcome, author)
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
        self.condition = after
        if not changed:
            return
        self.revisions.note(changed, terminal, author)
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
