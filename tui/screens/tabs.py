"""The tabs in their order, and which of them a ship has."""

from loadcalc.ship import Ship
from tui.launch import LaunchOptions
from tui.screens.base import Tab
from tui.screens.cargo.tab import CargoTab
from tui.screens.gas.tab import GasTab
from tui.screens.gauges.tab import GaugesTab
from tui.screens.lift.tab import LiftTab
from tui.screens.log.tab import LogTab
from tui.screens.overview import OverviewTab
from tui.screens.plan.tab import PlanTab
from tui.screens.stability import StabilityTab
from tui.screens.strength.tab import StrengthTab
from tui.screens.survey.tab import SurveyTab
from tui.screens.tanks import TanksTab
from tui.screens.weights import WeightsTab

TABS: tuple[type[Tab], ...] = (
    *(OverviewTab, TanksTab, CargoTab, GasTab, WeightsTab, StabilityTab),
    *(StrengthTab, LiftTab, PlanTab, SurveyTab, GaugesTab, LogTab),
)


def tabs_of(ship: Ship, launch: LaunchOptions) -> list[type[Tab]]:
    on_gauges = launch.live or launch.demo
    return [tab for tab in TABS if tab.applies(ship) or (tab is GaugesTab and on_gauges)]
