"""Labelled entries, taken together or not at all."""

import re
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, TypeVar
from weakref import WeakKeyDictionary

from pydantic import BaseModel
from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.widget import Widget
from textual.widgets import Button, Input, Static

from loadcalc.files.condition import source_of
from loadcalc.files.toml import validated
from loadcalc.model.errors import InputError
from loadcalc.model.words import printable
from loadcalc.ship import Ship
from tui.dialogs.dialog import Dialog, text_label
from tui.errors import error_message
from tui.widgets.entries import doubt_about

Model = TypeVar("Model", bound=BaseModel)
YES_NO = ("no", "yes")
# What was last accepted, by form and key. It goes with the screen of the ship that is open.
_last_entries: WeakKeyDictionary[object, dict[tuple[str, str], str]] = WeakKeyDictionary()


@dataclass(frozen=True)
class Field:
    """With `choices` it is picked, not typed. `hint` stands behind it: a unit, or an example.

    One that is `remembered` and has no `value` opens with its last entry, or else as `usual`, and
    the form says so. That suits a question or a new thing, and never a reading, a reason, a file
    to write, or a blank key of a thing that exists.
    """

    key: str
    label: str
    hint: str = ""
    value: str = ""
    choices: Sequence[str] = ()
    remembered: bool = False
    usual: str = ""

    @property
    def unremembered(self) -> str:
        """What it opens with when there is no last entry."""
        return self.value or self.usual or next(iter(self.choices), "")

    def filled(self, values: Mapping[str, object]) -> "Field":
        """With what `values` has under its key, if anything."""
        return replace(self, value=as_typed(values.get(self.key)) or self.value)


def remembering(fields: Iterable[Field], but: Container[str] = ()) -> list[Field]:
    """For a question or a new thing, whose values are only offers that a last entry replaces."""
    return [
        f if f.key in but else replace(f, value="", usual=f.value or f.usual, remembered=True)
        for f in fields
    ]


def as_typed(value: object) -> str:
    if isinstance(value, bool):
        return YES_NO[value]
    if isinstance(value, float):
        return f"{value:.10g}"
    return "" if value is None else str(value)


class Choice(Widget, can_focus=True):
    DEFAULT_CSS = "Choice { height: 1; } Choice:focus { text-style: reverse; }"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("right,space", "turn(1)"),
        Binding("left", "turn(-1)"),
    ]

    def __init__(self, choices: Sequence[str], value: str) -> None:
        super().__init__()
        self._choices = [*choices] if value in choices or not value else [value, *choices]
        self.value = value or choices[0]

    def render(self) -> Text:
        text = Text(printable(self.value) or "-")
        text.truncate(max(self.size.width - len("‹  ›"), 1), overflow="ellipsis")
        return Text.assemble("‹ ", text, " ›")

    def action_turn(self, way: int) -> None:
        self.value = self._choices[(self._choices.index(self.value) + way) % len(self._choices)]
        self.refresh()

    def on_click(self) -> None:
        self.action_turn(1)


class Form(Dialog):
    """`submit` gets the texts by key. If it raises InputError, the form says why and stays.

    `then` runs once the form has closed, and is the place to open another dialog.
    Forms of one `kind` share their last entries; without it, those with one title up to its colon.
    """

    DEFAULT_CSS = """
    Form VerticalScroll { height: auto; scrollbar-size: 1 1; }
    Form Horizontal { height: 1; }
    Form .label { width: auto; padding-right: 1; }
    Form Input, Form Choice { width: 1fr; min-width: 12; max-width: 44; }
    Form Input, Form Input:focus { background: $panel; }
    Form Input:focus { text-style: bold; }
    Form .hint { width: auto; color: $text-muted; padding-left: 1; }
    Form.-cramped .hint { display: none; }
    Form #recalled { color: $warning; }
    Form #problem { color: $error; height: auto; }
    Form Button { margin-right: 2; }
    """
    SCOPED_CSS = False
    HORIZONTAL_BREAKPOINTS = [(0, "-cramped"), (70, "-roomy")]  # noqa: RUF012
    KEYS = "↑↓ field · ←→ choice · Enter accept · Esc cancel"
    AUTO_FOCUS = "Input, Choice, Button"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "app.focus_next", priority=True),
        Binding("up", "app.focus_previous", priority=True),
        Binding("enter", "submit"),
    ]

    def __init__(
        self,
        title: str,
        fields: Sequence[Field],
        submit: Callable[[dict[str, str]], object],
        text: str = "",
        then: Callable[[], object] | None = None,
        kind: str = "",
    ) -> None:
        super().__init__(title)
        self._fields, self._submit, self._text, self._then = fields, submit, text, then
        self._kind = kind or title.partition(":")[0]
        self._questioned: set[tuple[str, str]] = set()
        self._entries: dict[str, Input | Choice] = {}

    def body(self) -> ComposeResult:
        if self._text:
            yield text_label(self._text)
        recalled = self._recalled()
        # Above the fields, since those may scroll out of sight.
        if named := [
            f"{f.label.strip()} {recalled[f.key]}" for f in self._fields if f.key in recalled
        ]:
            yield text_label(f"As last time: {'; '.join(named)}.", id="recalled")
        labels = max((len(field.label) for field in self._fields), default=0)
        hints = max((len(field.hint) for field in self._fields), default=0)
        with VerticalScroll(can_focus=False):
            for field in self._fields:
                value = recalled.get(field.key, field.unremembered)
                self._entries[field.key] = entry = (
                    Choice(field.choices, value)
                    if field.choices
                    else Input(value, compact=True, max_length=1000)
                )
                label = text_label(field.label.ljust(labels)).add_class("label")
                yield Horizontal(
                    label, entry, text_label(field.hint.ljust(hints)).add_class("hint")
                )
        yield text_label("", id="problem")
        yield Horizontal(Button("Accept", id="ok", compact=True), Button("Cancel", compact=True))

    def on_resize(self) -> None:
        self.call_after_refresh(self._fit)

    def on_input_submitted(self) -> None:
        self.action_submit()

    def on_button_pressed(self, event: Button.Pressed) -> None:
        if event.button.id == "ok":
            self.action_submit()
        else:
            self.action_close()

    def action_submit(self) -> None:
        if not self.is_active:
            return
        texts, memory = {key: e.value.strip() for key, e in self._entries.items()}, self._memory
        try:
            self._question_thousands(texts)
            self._submit(dict(texts))
        except InputError as error:
            self._refuse(error)
            return
        except Exception as error:
            self._refuse(InputError(error_message(error)))
            return
        for field in (field for field in self._fields if field.remembered):
            # An offer that was left as it stood is made afresh next time.
            offered = not field.value and texts[field.key] == field.unremembered
            memory[self._kind, field.key] = "" if offered else texts[field.key]
        if self.is_active:
            self.dismiss()
        else:
            # `submit` opened another dialog over this one.
            self.add_class("-spent")
        if self._then:
            self._then()

    def _question_thousands(self, texts: Mapping[str, str]) -> None:
        """Once for each entry, since the point may well be meant."""
        for field in self._fields:
            entry = field.key, texts[field.key]
            unit = re.split("[ ;,]", field.hint)[0]
            if entry[1] == field.value or entry in self._questioned:
                continue
            if doubt := doubt_about(entry[1], unit):
                self._questioned.add(entry)
                raise InputError(f"{doubt} If not, press Enter again.", place=field.key)

    def on_screen_resume(self) -> None:
        if self.has_class("-spent"):
            self.action_close()

    @property
    def _memory(self) -> dict[tuple[str, str], str]:
        below = [screen for screen in self.app.screen_stack if not screen.is_modal]
        return _last_entries.setdefault(below[-1], {})

    def _recalled(self) -> dict[str, str]:
        """The last entries that differ from what the form would open with."""
        memory = self._memory
        return {
            field.key: last
            for field in self._fields
            if field.remembered and not field.value
            if (last := memory.get((self._kind, field.key))) and last != field.unremembered
            if not field.choices or last in field.choices
        }

    def _refuse(self, error: InputError) -> None:
        key, problem = error.place.rpartition(".")[2], str(error)
        if field := next((field for field in self._fields if field.key == key), None):
            problem = f"{field.label}: {error.problem}"
            self._entries[key].focus()
        self.query_one("#problem", Static).update(printable(problem))
        self.call_after_refresh(self._fit)

    def _fit(self) -> None:
        """The fields scroll, so that the refusal and the buttons stay in sight."""
        if not self.is_active:
            return
        frame, fields = self.query_one("#frame"), self.query_one(VerticalScroll)
        rest = sum(part.outer_size.height for part in frame.children if part is not fields)
        room = self.size.height - frame.styles.margin.top - frame.gutter.height - rest
        fields.styles.max_height = max(room, 2)
        if self.focused:
            self.focused.scroll_visible(animate=False)


def record_form(
    title: str,
    ship: Ship,
    model: type[Model],
    record: Model | None,
    fields: Sequence[Field],
    apply: Callable[[Model], object],
    text: str = "",
    kind: str = "",
) -> Form:
    """A form over some keys of a record, in the ship's axes. A blank entry leaves its key out."""
    source = source_of(ship)
    before = {} if record is None else record.model_dump(mode="json", context=source)
    stated = {} if record is None else record.model_dump(context=source, exclude_defaults=True)
    shown = [field.filled(before) for field in fields]

    def submit(texts: Mapping[str, str]) -> None:
        given = {key: value for key, value in stated.items() if key not in texts}
        for field in shown:
            if texts[field.key] == field.value and before.get(field.key) is not None:
                given[field.key] = before[field.key]
            elif texts[field.key]:
                given[field.key] = texts[field.key]
        apply(validated(model, given, source))

    return Form(title, shown, submit, text, kind=kind)
