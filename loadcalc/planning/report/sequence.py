"""A checked sequence: its verdict, its steps, its margins and its worst points."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from loadcalc.model.coverage import names_in_words
from loadcalc.model.words import figure, trim_words
from loadcalc.planning.coverage import in_words
from loadcalc.planning.margins import is_of_stability
from loadcalc.planning.sequences.result import (
    CheckedStep,
    SequencePoint,
    SequenceResult,
    Transfer,
    WorstCheck,
)
from loadcalc.report.blocks import (
    TONES,
    Block,
    Chart,
    Column,
    Grid,
    Paragraph,
    Row,
    Section,
    Series,
    Tone,
)
from loadcalc.report.sections.summary import STATUS_WORDS
from loadcalc.ship import Ship

TITLES = {
    "loading": "Loading sequence",
    "discharge": "Discharge sequence",
    "ballast": "Ballast sequence",
    "exchange": "Ballast water exchange",
    "voyage": "Voyage",
}
_SHOWN_PROBLEMS, _SHOWN_LOWS = 6, 14


def sequence_section(ship: Ship, result: SequenceResult) -> Section:
    charts = filter(None, (margins_chart(result), loads_chart(result)))
    blocks: tuple[Block, ...] = (
        *sequence_words(result),
        *together_words(ship, result),
        steps_grid(result),
        figures_grid(result),
        *charts,
    )
    return Section(TITLES[result.kind], (*blocks, worst_checks_grid(result), not_covered(result)))


def not_covered(result: SequenceResult) -> Paragraph:
    return Paragraph(f"Not covered in these steps: {names_in_words(result.not_covered)}.")


def time_words(hours: float | None) -> str:
    if hours is None:
        return "not known"
    if hours >= 72:
        return f"{hours / 24:.1f} days"
    return f"{round(60 * hours) // 60}:{round(60 * hours) % 60:02} h"


def when(result: SequenceResult, moment: SequencePoint) -> str:
    if result.kind == "voyage" and moment.hours is not None:
        if moment == result.moments[-1]:
            return "on arrival"
        return f"on day {moment.hours / 24:.1f}" if moment.hours else "at departure"
    if not moment.step:
        return "at the start"
    if moment.share in (0, 1):
        return f"at the {'end' if moment.share else 'start'} of step {moment.step}"
    return f"during step {moment.step} ({min(max(100 * moment.share, 1), 99):.0f} % done)"


def sequence_words(result: SequenceResult) -> Iterator[Paragraph]:
    count, failed = (
        len(result.steps) - 1,
        [low for low in result.lows if low.check.status != "pass"],
    )
    time = "a rate is missing, so no times" if result.hours is None else time_words(result.hours)
    yield Paragraph(
        f"{result.verdict.upper()}: {count} step{'s' * (count != 1)}, {time}, "
        f"checked at {len(result.moments)} points",
        TONES[result.verdict],
    )
    if result.note:
        yield Paragraph(result.note, "warning")
    for low in failed[:_SHOWN_PROBLEMS]:
        status = low.check.status
        yield Paragraph(f"{STATUS_WORDS[status]}  {_worst_check_words(result, low)}", TONES[status])
    if len(failed) > _SHOWN_PROBLEMS:
        yield Paragraph(f"And {len(failed) - _SHOWN_PROBLEMS} more.", "warning")
    if not failed:
        yield Paragraph(f"Least margin {_worst_check_words(result, result.worst)}")
    if result.kind in ("voyage", "exchange"):
        yield from _of_stability(result)
    yield from (Paragraph(in_words(omission)) for omission in result.omissions)


def together_words(ship: Ship, result: SequenceResult) -> Iterator[Paragraph]:
    """A terminal with one loader would take the holds of a step in turn, which is not checked."""
    steps = [
        f"{' and '.join(holds)} in step {step.number}"
        for step in result.steps
        if (holds := step.holds_together(ship.holds))
    ]
    if steps:
        yield Paragraph(
            f"Work these holds TOGETHER: {'; '.join(steps)}. Start and finish them at the same "
            "time. The checks do not cover working one hold after the other.",
            "warning",
        )


def _of_stability(result: SequenceResult) -> Iterator[Paragraph]:
    low = next((low for low in result.lows if is_of_stability(low.check)), result.worst)
    if low != result.worst and low.check.status == "pass":
        yield Paragraph(f"Least margin of stability {_worst_check_words(result, low)}")
    if known := [moment for moment in result.moments if moment.gm_m is not None]:
        least = min(known, key=lambda moment: moment.gm_m or 0.0)
        yield Paragraph(f"Least GM {when(result, least)}: {figure(least.gm_m)} m")


def _worst_check_words(result: SequenceResult, low: WorstCheck) -> str:
    return f"{when(result, low.at)}: {low.check.summary}"


def moved(transfers: Iterable[Transfer], *kinds: str) -> str:
    """Cargo in tonnes; tanks by the level that they reach, with like ones named together."""
    by_words: dict[str, list[str]] = {}
    for transfer in transfers:
        if transfer.kind in kinds:
            by_words.setdefault(_transfer_words(transfer), []).append(transfer.id)
    return "; ".join(f"{', '.join(ids)} {words}" for words, ids in by_words.items())


def _transfer_words(transfer: Transfer) -> str:
    change, percent = transfer.to_t - transfer.from_t, transfer.to_percent
    if transfer.kind == "cargo":
        return f"{change:+.0f} t"
    if not transfer.to_t:
        return "empty"
    return "full" if percent > 99.5 else f"{'up' if change > 0 else 'down'} to {percent:.0f} %"


def tone_of(step: CheckedStep) -> Tone:
    return "plain" if step.verdict == "pass" else TONES[step.verdict]


def verdict_word(step: CheckedStep) -> str:
    return "pass" if step.verdict == "pass" else step.verdict.upper()


def steps_grid(result: SequenceResult) -> Grid:
    kinds = {transfer.kind for step in result.steps for transfer in step.transfers}
    moving: dict[str, tuple[str, ...]] = {"Cargo": ("cargo",)} if "cargo" in kinds else {}
    moving["Tanks" if "other" in kinds else "Ballast"] = ("ballast", "other")
    columns = (
        *(Column("No.", decimals=0), Column("Step"), *map(Column, moving)),
        *(Column("Takes", "h", 2), Column("Ends", "h", 2), Column("Verdict")),
    )
    rows = (
        Row(
            (
                *(step.number, step.name),
                *(moved(step.transfers, *kinds) for kinds in moving.values()),
                *(step.duration_hours, step.end.hours, verdict_word(step)),
            ),
            tone_of(step),
        )
        for step in result.steps
    )
    return Grid(columns, tuple(rows))


def figures_grid(result: SequenceResult, observed: bool = False) -> Grid:
    """`observed` adds blank columns for the draughts that are read."""
    columns = (
        *(Column("No.", decimals=0), Column("Limits")),
        *(Column(title, "m", 2) for title in ("Fwd", "Mid", "Aft")),
        Column("Trim", "m"),
        *(Column("Air", "m", 2), Column("GM", "m", 2), Column("SF", "%", 1), Column("BM", "%", 1)),
        *(Column(title, "read, m") for title in ("Fwd", "Mid", "Aft") if observed),
    )
    rows = (
        Row(
            (
                *(step.number, end.state, end.draft_fwd_m, end.draft_mid_m, end.draft_aft_m),
                *(short_trim(end.trim_m), end.air_draft_m, end.gm_m),
                *(step.peak_sf_percent, step.peak_bm_percent, *("_______",) * 3 * observed),
            ),
            tone_of(step),
        )
        for step in result.steps
        for end in [step.end]
    )
    caption = (
        "Moulded draughts, air draught and GM are at the end of each step. "
        "SF and BM are the greatest in the step, in % of the limit."
    )
    return Grid(columns, tuple(rows), caption)


def short_trim(trim: float | None) -> str:
    return "-" if trim is None else trim_words(trim).replace("m by the ", "")


def worst_checks_grid(result: SequenceResult) -> Grid:
    columns = (
        *(Column("Check"), Column("Value", decimals=3), Column("Limit", decimals=3)),
        *(Column("Unit"), Column("Margin", "%", 1), Column("When")),
    )
    failing = sum(low.check.status != "pass" for low in result.lows)
    rows = (
        Row(
            (
                check.title
                if check.status == "pass"
                else f"{STATUS_WORDS[check.status]} {check.title}",
                check.shown(check.value),
                f"{check.relation or ''} {check.shown(check.limit)}".strip(),
                *(check.unit, low.margin_percent, when(result, low.at)),
            ),
            "plain" if check.status == "pass" else TONES[check.status],
        )
        for low in result.lows[: max(failing, _SHOWN_LOWS)]
        for check in [low.check]
    )
    return Grid(columns, tuple(rows), "The checks with the least margins, each at its worst.")


def margins_chart(result: SequenceResult) -> Chart | None:
    def capped(margin: float | None) -> float | None:
        return None if margin is None else min(max(margin, -100.0), 100.0)

    curves: dict[str, Callable[[SequencePoint], float | None]] = {
        "all checks": lambda moment: capped(moment.margin_percent),
        "stability": lambda moment: capped(moment.stability_margin_percent),
    }
    chart = _chart(result, "Margins, up to 100 %", curves, 0.0)
    marks = [
        (at, capped(moment.margin_percent) or 0.0)
        for at, moment in zip(_along(result), result.moments, strict=True)
        if moment.verdict != "pass"
    ]
    return _marked(chart, "does not pass", marks)


def loads_chart(result: SequenceResult) -> Chart | None:
    curves: dict[str, Callable[[SequencePoint], float | None]] = {
        "bending": lambda moment: moment.bm_percent,
        "shear": lambda moment: moment.sf_percent,
    }
    chart = _chart(result, "Shear and bending", curves, 100.0)
    marks = [
        (at, percent)
        for at, moment in zip(_along(result), result.moments, strict=True)
        for percent in (moment.bm_percent, moment.sf_percent)
        if percent is not None and round(percent, 7) > 100
    ]
    return _marked(chart, "over the limit", marks)


def _marked(chart: Chart | None, label: str, marks: list[tuple[float, float]]) -> Chart | None:
    if not (chart and marks):
        return chart
    x, y = zip(*marks, strict=True)
    return replace(chart, series=(*chart.series, Series(label, x, y, "points")))


def _by_day(result: SequenceResult) -> bool:
    return result.kind == "voyage" and bool(result.hours)


def _along(result: SequenceResult) -> list[float]:
    return [(m.hours or 0.0) / 24 if _by_day(result) else m.position for m in result.moments]


def _chart(
    result: SequenceResult,
    title: str,
    curves: dict[str, Callable[[SequencePoint], float | None]],
    limit: float,
) -> Chart | None:
    by_day, x = _by_day(result), _along(result)
    series: list[Series] = []
    for label, value in curves.items():
        points = [
            (at, y) for at, m in zip(x, result.moments, strict=True) if (y := value(m)) is not None
        ]
        if points:
            xs, ys = zip(*points, strict=True)
            series.append(Series(label, xs, ys, "second" if series else "value"))
    if not series:
        return None
    series.append(Series("limit", (x[0], x[-1]), (limit, limit), "limit"))
    return Chart(title, "days" if by_day else "steps done", "% of the limit", tuple(series))


def step_section(result: SequenceResult, step: CheckedStep) -> Section:
    """One step in full."""
    columns = (
        *(Column("Space"), Column("Change", "t", 1), Column("From", "t", 1), Column("To", "t", 1)),
        *(Column("From", "%", 1), Column("To", "%", 1)),
    )
    rows = (
        Row((t.id, t.to_t - t.from_t, t.from_t, t.to_t, t.from_percent, t.to_percent))
        for t in step.transfers
    )
    words = f"{step.verdict.upper()}. Worst {_worst_check_words(result, step.worst)}"
    blocks: list[Block] = [Paragraph(words, TONES[step.verdict])]
    if step.transfers:
        blocks.append(Grid(columns, tuple(rows)))
    return Section(f"Step {step.number}  {step.name}", tuple(blocks))
