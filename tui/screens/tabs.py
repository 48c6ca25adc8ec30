"""The tabs in their order, and which of them a ship has."""

from loadcalc.ship import Ship
from tui.launch import Launch
from tui.screens.cargo.tab import Cargo
from tui.screens.gas.tab import Gas
from tui.screens.gauges.tab import Gauges
from tui.screens.lift.tab import LiftPage
from tui.screens.log.tab import Log
from tui.screens.overview import Overview
from tui.screens.page import Page
from tui.screens.plan.tab import Plan
from tui.screens.stability import Stability
from tui.screens.strength.tab import Strength
from tui.screens.survey.tab import Survey
from tui.screens.tanks import Tanks
from tui.screens.weights import Weights

TABS: tuple[type[Page], ...] = (
    *(Overview, Tanks, Cargo, Gas, Weights, Stability),
    *(Strength, LiftPage, Plan, Survey, Gauges, Log),
)


def tabs_of(ship: Ship, launch: Launch) -> list[type[Page]]:
    on_gauges = launch.live or launch.demo
    return [tab for tab in TABS if tab.applies(ship) or (tab is Gauges and on_gauges)]
