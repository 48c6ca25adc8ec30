"""How two conditions of one ship differ: in a line, and side by side."""

from collections.abc import Iterator

from loadcalc.model.condition import Condition
from loadcalc.model.words import figure, heel_words, trim_words
from loadcalc.report.blocks import TONES, Block, Cell, Column, Grid, Paragraph, Row
from loadcalc.report.in_hand import tonnes_to_marks
from loadcalc.report.margins import share_used, tightest_margins
from loadcalc.report.sections.summary import STATUS_WORDS, tally
from loadcalc.result import Result
from loadcalc.ship import Ship

_MARGINS_OF_EACH = 5


def signed(value: float, decimals: int) -> str:
    return f"{'+' * (round(value, decimals) > 0)}{figure(value, decimals)}"


def change_words(before: Result, after: Result, width: int, with_margin: bool) -> str:
    """What became of the draughts, GM, and the margin that is now the tightest."""
    words = []
    if before.floating and after.floating and before.stability and after.stability:
        words += [
            f"aft {signed(after.floating.draft_aft_m - before.floating.draft_aft_m, 2)}",
            f"fwd {signed(after.floating.draft_fwd_m - before.floating.draft_fwd_m, 2)}",
            f"GM {signed(after.stability.gm_m - before.stability.gm_m, 2)} m",
        ]
    else:
        words.append(f"{signed(after.totals.displacement_t - before.totals.displacement_t, 1)} t")
    for margin in tightest_margins(after, 1) if with_margin else ():
        title, id_ = margin.check.title, margin.check.id
        shares = f"{_used(before, id_, 0)} → {_used(after, id_, 0)}"
        room = max(width - len(" ".join(words)) - len(shares) - 3, 8)
        words[-1] += ";"
        words.append(f"{title if len(title) <= room else title[: room - 1] + '…'} {shares}")
    return " ".join(words)


def side_by_side(
    ship: Ship, first: tuple[Condition, Result], second: tuple[Condition, Result]
) -> list[Block]:
    """A and B, with what A has more than B."""
    results = first[1], second[1]
    blocks: list[Block] = []
    for letter, result in zip("AB", results, strict=True):
        words = f"{letter}  {result.condition}. {result.verdict.upper()}: {tally(result)}"
        blocks.append(Paragraph(words, TONES[result.verdict]))
    ours, theirs = _figures(ship, *first), _figures(ship, *second)
    rows = [_row(name, ours.get(name), theirs.get(name)) for name in ours | theirs]
    rows += [_heading("Limit used"), *_margin_rows(*results)]
    if masses := list(_mass_rows(*results)):
        rows += [_heading("Masses that differ, t"), *masses]
    columns = (Column(""), *(Column(title, decimals=1) for title in ("A", "B", "A − B")))
    return [*blocks, Grid(columns, tuple(rows))]


# As it is shown; and, where a difference has a meaning, the number and its decimals.
_Figure = tuple[str, float | None, int]


def _number(value: float, decimals: int) -> _Figure:
    return figure(value, decimals), value, decimals


def _figures(ship: Ship, condition: Condition, result: Result) -> dict[str, _Figure]:
    totals, floating, stability = result.totals, result.floating, result.stability
    found: dict[str, _Figure] = {
        "Limits, zone": (f"{condition.state}, {condition.zone.replace('_', ' ')}", None, 0),
        "Water, t/m³": _number(condition.water_density, 3),
        "Displacement, t": _number(totals.displacement_t, 1),
    }
    if (spare := tonnes_to_marks(ship, condition, result).amount) is not None:
        found["To the marks, t"] = _number(spare, 0)
    if floating:
        heel = "not known" if floating.heel_deg is None else heel_words(floating.heel_deg)
        found["Draught aft, m"] = _number(floating.draft_aft_m, 2)
        found["Draught forward, m"] = _number(floating.draft_fwd_m, 2)
        found["Trim"] = trim_words(floating.trim_m), None, 0
        found["List"] = "loll " * floating.loll + heel, None, 0
    found["KG solid, m"] = _number(totals.vcg_m, 2)
    if stability:
        found["GM corrected, m"] = _number(stability.gm_m, 2)
    if result.strength and (peaks := result.strength.peaks.get(condition.state)):
        found["Shear, %"] = _number(peaks.sf.percent, 1)
        found["Bending, %"] = _number(peaks.bm.percent, 1)
    return found


def _row(name: str, ours: _Figure | None, theirs: _Figure | None) -> Row:
    (a_words, a, decimals), (b_words, b, _) = (one or ("-", None, 0) for one in (ours, theirs))
    return Row((name, a_words, b_words, "" if a is None or b is None else signed(a - b, decimals)))


def _heading(title: str) -> Row:
    cells: tuple[Cell, ...] = (f"── {title}", "", "", "")
    return Row(cells, strong=True)


def _used(result: Result, check_id: str, decimals: int = 1) -> str:
    if (check := result.check(check_id)) is None:
        return "-"
    if (used := share_used(check)) is None:
        return STATUS_WORDS[check.status]
    return f"{'FAIL ' * (check.status == 'fail')}{100 * used:.{decimals}f} %"


def _margin_rows(*results: Result) -> Iterator[Row]:
    tightest = (m.check for result in results for m in tightest_margins(result, _MARGINS_OF_EACH))
    for id_, title in {check.id: check.title for check in tightest}.items():
        statuses = {check.status for result in results if (check := result.check(id_))}
        worst = next((status for status in ("fail", "not_assessed") if status in statuses), "")
        cells = (title, *(_used(result, id_) for result in results), "")
        yield Row(cells, TONES.get(worst, "plain"))


def _mass_rows(*results: Result) -> Iterator[Row]:
    ours, theirs = sides = dict[str, float](), dict[str, float]()
    for masses, result in zip(sides, results, strict=True):
        for weight in result.weights:
            masses[weight.name] = masses.get(weight.name, 0.0) + weight.mass_t
    for name in ours | theirs:
        if abs((a := ours.get(name, 0.0)) - (b := theirs.get(name, 0.0))) >= 0.05:
            yield _row(name, _number(a, 1), _number(b, 1))
