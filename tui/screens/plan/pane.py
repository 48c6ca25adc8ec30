"""What the two halves of the Plan tab share."""

from typing import ClassVar

from textual.containers import Container

from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.report.assembly import stamped
from loadcalc.report.blocks import Paragraph, Report, Section
from tui.dialogs.export import export_form, with_self_test
from tui.host import TabHost


class Pane(Container):
    """Its answer stands only for the condition of which it was asked: the `basis`.

    `HINTS` are the key bar's words while it is in sight, by key.
    """

    HINTS: ClassVar[dict[str, str]]

    def __init__(self, host: TabHost) -> None:
        super().__init__()
        self.host, self.ship = host, host.bench.ship
        self.basis: Condition | None = None
        self._edited = False

    @property
    def condition(self) -> Condition:
        return self.host.bench.condition

    @property
    def is_current(self) -> bool:
        """New gauge readings do not take the answer down, or it could never be read."""
        follows_gauges = self.host.bench.shared is not None and not self._edited
        return self.basis is not None and (self.condition == self.basis or follows_gauges)

    def on_mount(self) -> None:
        self.host.signals.changed.subscribe(self, self._note_edit, immediate=True)

    def answered_for(self, condition: Condition) -> None:
        self.basis, self._edited = condition, False
        self.redraw()

    def caveats(self) -> list[Paragraph]:
        if self.condition == self.basis:
            return []
        return [Paragraph("This is for the gauges' readings when it was asked.", "warning")]

    def toggle_preview(self, condition: Condition, what: str) -> None:
        ends = self.host.bench.previewed == condition
        self.host.preview(None if ends else condition)
        if not ends:
            self.host.say(f"Every tab now shows {what}. Press Esc to go back.")

    def require_plan_mode(self) -> None:
        if self.host.bench.shared:
            raise InputError("the gauges set the tanks; y on the Gauges tab makes this a plan")

    def export(self, sections: list[Section]) -> None:
        basis = self.basis
        title = (basis and basis.name) or sections[0].title

        def build(_: object) -> Report:
            return with_self_test(self.host, stamped(self.ship, title, sections, basis))

        self.host.open_dialog(export_form(self.host, sections[0].title, lambda _: build))

    def redraw(self) -> None:
        raise NotImplementedError

    def _note_edit(self, _: Condition) -> None:
        self._edited = True
