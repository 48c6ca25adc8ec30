"""The three lines that are always in sight."""

from dataclasses import dataclass
from datetime import datetime

from rich.style import Style
from rich.text import Text

from loadcalc.model.words import figure, heel_words, printable, trim_words
from loadcalc.report.model import TONES, Tone
from loadcalc.report.sections.summary import tally
from loadcalc.result import Result
from tui.widgets.blocks import Painted
from tui.workbench import View, Workbench


@dataclass(frozen=True)
class Badge:
    """A word or two beside the verdict, such as UNSEALED."""

    text: str
    tone: Tone = "warning"


class VerdictStrip(Painted):
    """With `trouble`, the result in `view` is not that of the open condition and is not shown."""

    DEFAULT_CSS = "VerdictStrip { height: 3; background: $surface; padding: 0 1; }"

    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self._bench = bench
        self.view: View | None = None
        self.calculated: datetime | None = None
        self.trouble: tuple[str, str] | None = None
        self.badges: dict[str, Badge] = {}

    def paint(self, width: int, height: int, styles: dict[str, Style]) -> list[Text]:
        badges = Text()
        for badge in self.badges.values():
            badges.append(" ").append(printable(badge.text), styles[badge.tone] + _BANNER)
        if self.trouble or self.view is None:
            word, why = self.trouble or ("CHECKING", "")
            verdict = Text.assemble((f" {word} ", styles["warning"] + _BANNER), " ", printable(why))
            return [self._heading(width, styles), _sides(verdict, badges, width)]
        result = self.view.result
        tone, first = styles[TONES[result.verdict]], next(iter(result.problems), None)
        others = len(result.problems) - 1
        verdict = Text.assemble(
            (f" {result.verdict.upper()} ", tone + _BANNER),
            (f" {printable(first.summary) if first else tally(result)}", tone),
        )
        count = Text(f" {others + 1} of {len(result.checks)}" if first else "", tone)
        return [
            self._heading(width, styles),
            _sides(verdict, count + badges, width),
            _figures(self.view, width),
        ]

    def _heading(self, width: int, styles: dict[str, Style]) -> Text:
        bench, condition = self._bench, self._bench.shown
        mode = styles["faint" if bench.mode == "PLAN" else "value"] + _BANNER
        pattern = "%Y-%m-%d %H:%M:%S UTC" if width > 100 else "%Y-%m-%d %H:%MZ"
        right = Text.assemble(
            f" {condition.state}{' limits' * (width > 100)} ",
            (f" {bench.mode} ", mode),
            (f" {self.calculated:{pattern}}" if self.calculated else "", styles["faint"]),
        )
        ship, name = (
            Text(bench.ship.name, "bold"),
            Text(f" · {'*' * bench.unsaved}{condition.name}"),
        )
        mark = Text(bench.ship.title.removeprefix(bench.ship.name))
        room = width - right.cell_len - mark.cell_len
        ship.truncate(max(room - name.cell_len, room // 2, 1), overflow="ellipsis")
        return _sides(ship + mark + name, right, width)


_BANNER = Style(reverse=True, bold=True)


def _sides(left: Text, right: Text, width: int) -> Text:
    left.truncate(max(width - right.cell_len, 14), overflow="ellipsis", pad=True)
    return left + right


def _figures(view: View, width: int) -> Text:
    parts = _figure_words(view.result, view.condition.state)
    if width < 105:
        shorter = {" m by the ": " by ", "starboard": "stbd", "° to ": "° ", " m": "", " %": "%"}
        for long, short in shorter.items():
            parts = [part.replace(long, short) for part in parts]
    roomy = sum(map(len, parts)) + 2 * (len(parts) - 1) <= width
    return Text(("  " if roomy else " ").join(parts))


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
