"""The three lines that are always in sight."""

from datetime import datetime

from rich.cells import cell_len, set_cell_size
from rich.style import Style
from rich.text import Text
from textual.message import Message

from loadcalc.evaluation import slow_subjects
from loadcalc.model.frozen import frozen
from loadcalc.model.words import figure, heel_words, printable, trim_words
from loadcalc.report.blocks import TONES, Tone
from loadcalc.report.sections.coverage import left_out, left_out_words
from loadcalc.report.sections.summary import tally
from loadcalc.result import Result
from loadcalc.ship import Ship
from tui.scope import narrow_scope
from tui.widgets.blocks import PaintedWidget
from tui.workbench import View, Workbench

_BANNER = Style(reverse=True, bold=True)
_GRAVITY: tuple[Tone, ...] = ("fail", "warning", "pass", "plain")
_BEHIND = "The tab still shows the figures from before the last change."
_LEAST_REASON = 30  # columns
# Applied in turn, until the figures fit.
_SHORTER = (
    {" m by the ": " by ", "starboard": "stbd", "° to ": "° ", " m": "", " %": "%"},
    {"Aft ": "A ", "Fwd ": "F "},
)


@frozen
class Badge:
    """A word or two beside the verdict, such as UNSEALED. A `first` one leads those of its tone."""

    text: str
    tone: Tone = "warning"
    first: bool = False


class VerdictStrip(PaintedWidget):
    """`_outcome` is the view, why there is none, or None while it is being calculated."""

    DEFAULT_CSS = "VerdictStrip { height: 3; background: $surface; padding: 0 1; }"

    class Clicked(Message):
        pass

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self._outcome: View | str | None = None
        self._calculated: datetime | None = None
        self._named = self._naming()
        self.badges: dict[str, Badge] = {}

    @property
    def shows_other_condition(self) -> bool:
        """Whether the first line now speaks of something else than the verdict under it."""
        return self._named != self._naming()

    def show(self, outcome: View | str, calculated: datetime) -> None:
        self._outcome, self._calculated, self._named = outcome, calculated, self._naming()
        self.repaint()

    def clear_verdict(self) -> None:
        self._outcome = None
        self.repaint()

    def on_click(self) -> None:
        self.post_message(self.Clicked())

    def paint(self, width: int, height: int, styles: dict[str, Style]) -> list[Text]:
        outcome, tone, count = self._outcome, styles["warning"], ""
        omitted: tuple[str, ...] = ()
        if isinstance(outcome, View) and outcome.early:
            word, why, third = "CHECKING", _awaited(outcome), _figures(outcome, width)
            if failed := [check for check in outcome.result.problems if check.status == "fail"]:
                tone, why = styles["fail"], f"Fails already: {failed[0].summary}"
        elif isinstance(outcome, View):
            result, third = outcome.result, _figures(outcome, width)
            word, tone, why = result.verdict.upper(), styles[TONES[result.verdict]], tally(result)
            omitted = f", {left_out_words(result)}", f", {left_out(result)} left out"
            if narrow := narrow_scope(outcome.condition):
                why += f" {narrow.words}"
            if problems := result.problems:
                # Under FAIL stands what fails, even if she is also beyond her tables.
                most_severe = min(problems, key=lambda check: check.status != "fail")
                why, others = most_severe.summary, len(problems) - 1
                count = f" +{others} more" if others else ""
        elif outcome:
            word, why, third = "NOT CALCULATED", outcome, Text()
        else:
            word, why, third = "CHECKING", "", Text(_BEHIND if self._calculated else "", tone)
        verdict = Text.assemble((f" {word} ", tone + _BANNER), (f" {printable(why)}", tone))
        spare = width - verdict.cell_len - len(count)
        badges = self._badges(width - len(word) - 2, spare - len("".join(omitted[1:])), styles)
        # The reason for a failure comes before the count of what is left out.
        scope = next((text for text in omitted if len(text) <= spare - badges.cell_len), "")
        if count:
            count += scope
        else:
            verdict.append(scope)
        if len(word) + _LEAST_REASON + len(count) + badges.cell_len > width:
            count = ""
        second = _sides(verdict, Text(count, tone) + badges, width, len(word) + 2)
        return [self._heading(width, styles), second, third]

    def _naming(self) -> tuple[str, str, str]:
        return self._bench.shown.name, self._bench.shown.state, self._bench.mode

    def _badges(self, room: int, spare: int, styles: dict[str, Style]) -> Text:
        """The gravest and newest first. Good news gives way to the verdict's reason."""
        line = Text()
        newest_first = list(self.badges.values())[::-1]
        if (narrow := narrow_scope(self._bench.shown)) and narrow.badge:
            newest_first.insert(0, Badge(narrow.badge, first=True))
        for badge in sorted(newest_first, key=lambda b: (_GRAVITY.index(b.tone), not b.first)):
            text = Text.assemble(" ", (printable(badge.text), styles[badge.tone] + _BANNER))
            if badge.tone != "plain" or line.cell_len + text.cell_len <= max(spare, room // 4):
                line += text
        line.truncate(max(room, 1), overflow="ellipsis")
        return line

    def _heading(self, width: int, styles: dict[str, Style]) -> Text:
        bench, condition = self._bench, self._bench.shown
        mode = styles["faint" if bench.mode == "PLAN" else "value"] + _BANNER
        pattern = "%Y-%m-%d %H:%M:%S UTC" if width > 120 else "%Y-%m-%d %H:%MZ"
        time = f" {self._calculated:{pattern}}" if self._calculated and width > 60 else ""
        right = Text.assemble(
            f"  {condition.state}{' limits' * (width > 120)} ",
            (f" {bench.mode} " if width > 100 else bench.mode, mode),
            (time, styles["faint"]),
        )
        name = f"{'*' * bench.unsaved}{printable(condition.name)}"
        return _sides(_names(bench.ship, name, width - right.cell_len), right, width, 14)


def _awaited(view: View) -> str:
    later = slow_subjects(view.ship, view.condition)
    titles, names = ", ".join(s.title.lower() for s in later), {s.name for s in later}
    if any(check.subject not in names for check in view.result.problems):
        return f"Still being calculated: {titles}"
    return f"The intact checks pass. Still to come: {titles}"


def _names(ship: Ship, condition: str, room: int) -> Text:
    """The ship's name gives way first, a fictional ship's to her folder's; her mark never does."""
    name, mark = printable(ship.name), ship.title.removeprefix(ship.name)
    room -= len(mark) + len(" · ")
    if mark and cell_len(name + condition) > room:
        name = min(name, printable(ship.folder.name), key=cell_len)
    name = _shortened(name, max(room - cell_len(condition), min(room // 2, 16)))
    return Text.assemble((name, "bold"), mark, " · ", _shortened(condition, room - cell_len(name)))


def _shortened(name: str, room: int) -> str:
    """In its middle, since names often differ only in a last word such as `arrival`."""
    if cell_len(name) <= room:
        return name
    tail = set_cell_size(name[::-1], max(room - 1, 0) // 2)[::-1].lstrip()
    return f"{set_cell_size(name, max(room - 1 - cell_len(tail), 0))}…{tail}"


def _sides(left: Text, right: Text, width: int, least: int) -> Text:
    left.truncate(max(width - right.cell_len, least), overflow="ellipsis", pad=True)
    return left + right


def _figures(view: View, width: int) -> Text:
    parts = _figure_words(view.result, view.condition.state)
    if view.condition.casualty or view.condition.grounding:
        parts.insert(0, "Intact:")
    for shorter in _SHORTER:
        if len("  ".join(parts)) > width:
            for long, short in shorter.items():
                parts = [part.replace(long, short) for part in parts]
    # Half a number would be a wrong one.
    while len(" ".join(parts)) > width and parts:
        parts.pop()
    return Text(("  " if len("  ".join(parts)) <= width else " ").join(parts))


def _figure_words(result: Result, state: str) -> list[str]:
    parts = [f"Δ {figure(result.totals.displacement_t, 0)} t"]
    if (floating := result.floating) and result.stability:
        heel = "heel ?" if floating.heel_deg is None else heel_words(floating.heel_deg)
        parts += [
            f"Aft {floating.draft_aft_m:.2f} m",
            f"Fwd {floating.draft_fwd_m:.2f} m",
            trim_words(floating.trim_m),
            f"LOLL {heel}" if floating.loll else heel,
            f"GM {figure(result.stability.gm_m)} m",
        ]
    else:
        parts.append("no floating position")
    if result.strength and (peaks := result.strength.peaks.get(state)):
        parts += [f"SF {peaks.sf.percent:.0f} %", f"BM {peaks.bm.percent:.0f} %"]
    return parts
