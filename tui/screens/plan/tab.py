"""What to do: ballast and cargo advice, and sequences."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import BindingType

from loadcalc.model.errors import InputError
from loadcalc.planning.sequences.editing import advice_as_steps
from loadcalc.ship import Ship
from tui.dialogs.dialog import Choices, Menu
from tui.host import TabHost
from tui.keys import bind
from tui.screens.base import Command, Tab
from tui.screens.plan import step_forms as forms
from tui.screens.plan.advice_pane import AdvicePane
from tui.screens.plan.steps_pane import StepsPane
from tui.workbench import View


class PlanTab(Tab):
    TITLE = "Plan"
    POSITION = 100
    HELP = (
        "Advice finds the least ballast to move. Steps plan a loading, an exchange or a voyage. "
        "Space goes from one to the other. Enter locks a tank, or edits a step."
    )
    DEFAULT_CSS = """
    PlanTab Caption { padding: 0 1; }
    PlanTab AdvicePane Caption { height: auto; max-height: 7; }
    .-wide PlanTab AdvicePane { layout: horizontal; }
    .-wide PlanTab AdvicePane Caption { height: 1fr; max-height: 100%; width: 5fr; }
    .-wide PlanTab AdvicePane Sheet { width: 6fr; }
    PlanTab StepsPane Caption { height: auto; max-height: 3; }
    .-tall PlanTab StepsPane Caption { max-height: 5; }
    PlanTab StepsPane Horizontal { display: none; height: 8; padding: 0 1; }
    PlanTab StepsPane.-checked Horizontal { display: block; }
    .-tall PlanTab StepsPane Horizontal { height: 14; }
    PlanTab #loads { display: none; margin-left: 2; }
    .-wide PlanTab #loads { display: block; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        bind("view", "Go from advice to steps, and back"),
        bind("work_out", "Ask for advice, or check the sequence"),
        bind("target", "Set the target of advice"),
        bind("add", "Add a step after this one"),
        bind("preview", "Preview the advice or the step"),
        bind("take", "Apply the advice"),
        bind("lock", "Lock or free the tank or hold"),
        bind("remove", "Remove the step"),
        bind("details", "Show the advice or the plan in full"),
        bind("write", "Write the advice or the plan to a file"),
        bind("earlier", "Take the step earlier"),
        bind("later", "Take the step later"),
        bind("more", "Cargo advice; propose a loading, exchange or voyage"),
    ]

    def __init__(self, host: TabHost) -> None:
        super().__init__(host)
        self._advice, self._steps = AdvicePane(host), StepsPane(host)
        self._steps.display = False

    @classmethod
    def applies(cls, ship: Ship) -> bool:
        return bool(ship.compartments)

    @property
    def _pane(self) -> AdvicePane | StepsPane:
        return self._steps if self._steps.display else self._advice

    def compose(self) -> ComposeResult:
        yield from (self._advice, self._steps)

    def show(self, view: View) -> None:
        self._pane.redraw()

    def own_commands(self) -> Iterator[Command]:
        for command in super().own_commands():
            yield replace(command, hint=self._pane.HINTS.get(command.key, ""))

    def commands(self) -> Iterator[Command]:
        for title, work in self._proposals():
            yield Command(title, work)

    def action_view(self) -> None:
        self._turn_to(self._advice if self._pane is self._steps else self._steps)

    def action_work_out(self) -> None:
        self._pane.run()

    def action_preview(self) -> None:
        self._pane.preview()

    def action_details(self) -> None:
        self._pane.details()

    def action_write(self) -> None:
        self._pane.write()

    def action_target(self) -> None:
        self._turn_to(self._advice)
        self._advice.set_target()

    def action_lock(self) -> None:
        self._if_in_sight(self._advice, self._advice.toggle_lock)

    def action_take(self) -> None:
        self._if_in_sight(self._advice, self._advice.apply)

    def action_add(self) -> None:
        self._turn_to(self._steps)
        self._steps.add()

    def action_remove(self) -> None:
        self._if_in_sight(self._steps, self._steps.remove_step)

    def action_earlier(self) -> None:
        self._if_in_sight(self._steps, partial(self._steps.shift, -1))

    def action_later(self) -> None:
        self._if_in_sight(self._steps, partial(self._steps.shift, 1))

    def action_more(self) -> None:
        choices = self._proposals()
        if self._pane is self._advice:
            choices += [
                ("Check the advice as steps", self._advice_as_steps),
                ("Aim: all ballast out", self._advice.all_ballast_out),
                ("Aim: even keel on arrival…", self._advice.even_keel_on_arrival),
                ("Aim: a GM range…", self._advice.gm_range),
            ]
        else:
            choices += [
                ("Rates, cargo and terminal…", self._settings),
                ("Preview the worst point", self._steps.preview_worst),
                ("Take the steps up to this one as done", self._steps.mark_done),
                ("Remove all steps", self._steps.clear),
            ]
        self.host.open_dialog(Menu("Plan", choices))

    def _if_in_sight(self, pane: AdvicePane | StepsPane, work: Callable[[], None]) -> None:
        """A key of the other half only brings that into sight: nothing unseen is changed."""
        if pane is self._pane:
            work()
        else:
            self._turn_to(pane)

    def _turn_to(self, pane: AdvicePane | StepsPane) -> None:
        self._advice.display, self._steps.display = pane is self._advice, pane is self._steps
        self.host.go_to(self.TITLE)

    def _proposals(self) -> Choices:
        of_holds: Choices = [
            ("Share a cargo among the holds, or find the most cargo…", self._share_cargo),
            ("Propose a loading or discharge…", self._pours),
        ]
        return [
            ("Advise on ballast", self._advise),
            *(of_holds if self.ship.holds else []),
            ("Propose a ballast water exchange…", self._exchange),
            ("Propose the steps of one passage…", self._voyage),
        ]

    def _advise(self) -> None:
        self._turn_to(self._advice)
        self._advice.run()

    def _share_cargo(self) -> None:
        self._turn_to(self._advice)
        self._advice.share_cargo()

    def _pours(self) -> None:
        self._turn_to(self._steps)
        self.host.open_dialog(forms.pours_form(self.host, self._steps.propose))

    def _exchange(self) -> None:
        self._turn_to(self._steps)
        locked = self._advice.target.locked
        self.host.open_dialog(forms.exchange_form(self.host, locked, self._steps.propose))

    def _voyage(self) -> None:
        self._turn_to(self._steps)
        self.host.open_dialog(forms.voyage_form(self.host, self._steps.propose))

    def _settings(self) -> None:
        self.host.open_dialog(forms.settings_form(self.host))

    def _advice_as_steps(self) -> None:
        if not (sequence := advice_as_steps(self.ship, self._advice.advice)).step:
            raise InputError("the advice moves no ballast")
        self._turn_to(self._steps)
        self._steps.take(sequence)
