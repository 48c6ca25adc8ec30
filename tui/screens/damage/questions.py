"""What the officer enters and asks in a casualty: the ground, and what would help."""

from collections.abc import Callable
from functools import partial

from loadcalc.casualty.grounding import contacts_of
from loadcalc.casualty.planning.result import Response
from loadcalc.model.condition import Condition
from loadcalc.model.damage import Grounding
from loadcalc.model.errors import InputError
from loadcalc.model.numbers import parse_number
from loadcalc.report.blocks import Paragraph, Section
from tui.dialogs.dialog import Notice
from tui.dialogs.form import Field, Form, record_form
from tui.host import TabHost

_GROUND = (
    Field("x", "Point of contact", "m, or a frame: #112"),
    Field("x_aft", "Or from aft", "m, if she rests on a length"),
    Field("x_fwd", "to forward", "m"),
    Field("y", "Off the centreline", "m", "0"),
    Field("z", "Above the baseline", "m", "0"),
    Field("depth", "Water there", "m, as sounded"),
    Field("tide", "Tide since then", "m; a fall is negative", "0"),
)
_NEXT = Paragraph(
    "Press Esc. Then press p to preview the result of these steps, or y to apply them."
)


def ground_form(host: TabHost) -> Form:
    ship = host.bench.ship

    def apply(grounding: Grounding) -> None:
        contacts_of(ship, grounding)
        host.edit(host.bench.condition.changed(grounding=grounding))

    now, legend = host.bench.condition.grounding, f"Positions: {ship.axes.legend}."
    return record_form("She is aground", ship, Grounding, now, _GROUND, apply, legend)


class Adviser:
    """`locked` are the spaces that the advice leaves alone."""

    def __init__(self, host: TabHost) -> None:
        self._host, self.locked = host, set[str]()
        self._given: tuple[Condition, Response] | None = None

    def ask(self) -> None:
        condition = self._host.bench.condition
        if not (grounding := condition.grounding):
            if not condition.casualty:
                raise InputError("mark a holed space first, or press a if she is aground")
            self._work_out(None)
            return
        tides: list[float] = []
        field = Field("tide", "Float at a tide of", "m, such as high water", f"{grounding.tide:g}")

        def submit(texts: dict[str, str]) -> None:
            tides.append(parse_number(texts["tide"]))

        def then() -> None:
            self._work_out(tides[-1])

        self._host.open_dialog(Form("Refloat her", (field,), submit, then=then))

    def sections(self) -> list[Section]:
        """Of the advice for the condition as it is now."""
        from loadcalc.casualty.report.response import response_section

        given = self._given
        return (
            [response_section(given[1])] if given and given[0] == self._host.bench.condition else []
        )

    def outcome(self) -> Condition:
        if not (self._given and self._given[1].steps):
            raise InputError("no steps have been proposed; press g to ask what would help")
        asked, response = self._given
        if asked != self._host.bench.condition:
            raise InputError("the condition has changed since that advice; press g to ask again")
        return response.condition

    def _work_out(self, tide: float | None) -> None:
        from loadcalc.casualty.planning.response import respond

        bench = self._host.bench
        condition, locked = bench.condition, tuple(self.locked)

        def work(progress: Callable[[float], None]) -> Response:
            return respond(bench.ship, condition, locked, tide, progress=progress)

        self._host.run_long("Trying transfers and ballast", work, partial(self._show, condition))

    def _show(self, condition: Condition, response: Response) -> None:
        from loadcalc.casualty.report.response import response_section

        self._given, section = (condition, response), response_section(response)
        hint = (_NEXT,) if response.steps else ()
        self._host.open_dialog(Notice(section.title, *section.blocks, *hint))
