"""Which tabs a ship has: the screen's own, and those of her subjects."""

from collections.abc import Iterator
from typing import Protocol

from loadcalc.ship import Ship
from loadcalc.subjects import subjects_of
from tui.host import CoverageHost, LiveHost
from tui.screens.base import Tab
from tui.screens.gauges.tab import GaugesTab
from tui.screens.log.tab import LogTab
from tui.screens.overview.tab import OverviewTab
from tui.screens.plan.tab import PlanTab
from tui.screens.subject import SubjectTab
from tui.screens.voyage.tab import VoyageTab


class _HostOfEveryTab(CoverageHost, LiveHost, Protocol):
    pass


def create_tabs(host: _HostOfEveryTab) -> list[Tab]:
    ship, on_gauges = host.bench.ship, host.launch.live or host.launch.demo
    return [
        kind(host)
        for kind in tab_classes(ship)
        if kind.applies(ship) or (kind is GaugesTab and on_gauges)
    ]


def tab_classes(ship: Ship) -> list[type[Tab]]:
    """From left to right. The tabs of a subject that she lacks are not even imported."""
    kinds: list[type[Tab]] = [
        OverviewTab,
        PlanTab,
        VoyageTab,
        GaugesTab,
        LogTab,
        *_subject_tabs(ship),
    ]
    return sorted(kinds, key=lambda kind: kind.POSITION)


def _subject_tabs(ship: Ship) -> Iterator[type[Tab]]:
    for subject in subjects_of(ship):
        for kind in subject.tab_classes():
            yield SubjectTab.of(subject) if kind is SubjectTab else kind
