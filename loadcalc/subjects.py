"""The subjects, in the order of their checks. Evaluation, reports and the screen walk this list.

A subject is a folder with a module `subject.py`, which is imported only for a ship that has it:

- `assess(context) -> Assessment` gives its findings and figures (see `loadcalc.assessment`);
- `assess_all(ship, solutions)`, if it is faster for many conditions at once, gives the same;
- `RESULT`, if it has figures, is the type of those under its name in `Result`;
- `weights(ship, condition) -> SubjectWeights`, if it has any, puts them aboard;
- `SECTIONS`, if it has any, are its `ReportSection`s.
"""

from collections.abc import Callable
from dataclasses import field
from functools import cached_property
from importlib import import_module
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

from loadcalc.model.check import Findings, not_applicable, not_covered
from loadcalc.model.condition import Condition
from loadcalc.model.frozen import frozen
from loadcalc.ship import Ship


def _every_ship(_ship: Ship) -> bool:
    return True


def _never(_ship: Ship, _condition: Condition) -> bool:
    return False


@frozen
class Subject:
    """`name` is its key in the JSON, and its folder in `loadcalc` unless `folder` gives another.

    `absent` is what the result says of a ship to which it does not apply.
    `tabs` are written `module:Class`, so that only the screen imports them.
    Where it is `slow`, the screen shows the other subjects' figures first.
    It `reads` the figures of those earlier subjects.
    """

    name: str
    title: str
    applies: Callable[[Ship], bool] = _every_ship
    absent: Findings = field(default_factory=Findings)
    tabs: tuple[str, ...] = ()
    folder: str = ""
    has_figures: bool = True
    slow: Callable[[Ship, Condition], bool] = _never
    reads: tuple[str, ...] = ()

    @property
    def package(self) -> str:
        return f"loadcalc.{self.folder or self.name}"

    def part(self, name: str, default: Any = None) -> Any:
        """One of the names of its `subject.py`."""
        return getattr(self._module, name, default)

    @cached_property
    def _module(self) -> ModuleType:
        return import_module(f"{self.package}.subject")

    def when_absent(self) -> Findings:
        """A subject that is left out always says so."""
        if self.absent == Findings():
            return not_applicable(self.title, "The ship's files have no data for it.")
        return self.absent

    def tab_classes(self) -> list[Any]:
        return [resolve_name(tab) for tab in self.tabs]


@frozen
class ReportSection:
    """A part of a condition's report. Those with a lower `position` come first.

    `maker` is written `module:function` within the subject's folder, and takes the ship, the
    condition and the result. An `appendix` takes seconds, and is left out of a quick report.
    """

    title: str
    maker: str
    position: int = 95
    appendix: bool = False


def _has_gas_tanks(ship: Ship) -> bool:
    return any(tank.gas for tank in ship.data.tank)


def _runs_damage_cases(ship: Ship, condition: Condition) -> bool:
    replaced = condition.casualty or condition.grounding
    return bool(ship.data.damage_case) and ship.hull.solid is not None and not replaced


def _has_cross_sections(ship: Ship) -> bool:
    return bool(ship.cross_sections)


def _has_fatigue_details(ship: Ship) -> bool:
    return ship.data.fatigue is not None


_NO_SECTIONS = not_covered(
    "Ultimate strength and buckling",
    "The ship's file gives no cross sections.",
    *("ship.strength.girder.cross_sections", "condition.steel_damage"),
)
_NO_FATIGUE = not_covered(
    "Fatigue", "The ship's file gives no fatigue details.", "ship.fatigue", "condition.loading"
)
_NO_GAS = not_applicable("Gas cargo", "She has no gas tanks.", "ship.tank.gas")
_GIRDER_LOADS = ("strength", "damage", "grounding")
_WEIGHT_TABS = ("tui.screens.tanks:TanksTab", "tui.screens.weights:WeightsTab")
_DAMAGE_TABS = ("tui.screens.damage.tab:DamageTab",)
_SURVEY_TABS = ("tui.screens.survey.tab:SurveyTab",)

SUBJECTS: tuple[Subject, ...] = (
    Subject("stability", "Draughts and stability", tabs=("tui.screens.stability:StabilityTab",)),
    Subject("strength", "Strength", tabs=("tui.screens.strength.tab:StrengthTab",)),
    Subject("cargo", "Dry cargo", tabs=("tui.screens.cargo.tab:CargoTab",)),
    Subject("gas", "Gas cargo", _has_gas_tanks, _NO_GAS, tabs=("tui.screens.gas.tab:GasTab",)),
    Subject("lifting", "Lifting", tabs=("tui.screens.lift.tab:LiftTab",)),
    Subject("damage", "Damage stability", tabs=_DAMAGE_TABS, slow=_runs_damage_cases),
    Subject("grounding", "Grounding", folder="casualty"),
    Subject("girder", "Hull sections", _has_cross_sections, _NO_SECTIONS, reads=_GIRDER_LOADS),
    Subject("fatigue", "Fatigue", _has_fatigue_details, _NO_FATIGUE, reads=("strength",)),
    Subject("weights", "Weights and tanks", tabs=_WEIGHT_TABS, folder="weighing"),
    # It stays last, because it tries all the checks above on the ship as she is observed.
    Subject("observed", "Observations and plans", tabs=_SURVEY_TABS, has_figures=False),
)


def subjects_of(ship: Ship) -> list[Subject]:
    return [subject for subject in SUBJECTS if subject.applies(ship)]
