"""The wear of one condition, and the list of where to inspect first."""

from loadcalc.fatigue.damage import DESIGN_YEARS
from loadcalc.fatigue.result import DetailWear, FatigueResult, LifeUsed
from loadcalc.fatigue.wear import UNCONFIRMED
from loadcalc.model.condition import Condition
from loadcalc.report.blocks import Column, Facts, Grid, Paragraph, Row, Section
from loadcalc.result import Result
from loadcalc.ship import Ship

_MEANING = (
    "These figures show which details to inspect first. They do not predict cracks. They use "
    f"the North Atlantic waves of the rule, not the ship's real route or weather. {UNCONFIRMED}"
)


def _percent(share: float | None) -> float | None:
    return None if share is None else 100 * share


def wear_words(condition: Condition, wear: FatigueResult) -> list[Paragraph]:
    where = "" if condition.state == "sea" else " No fatigue life is used in harbour."
    return [
        Paragraph(f"This counts as the {wear.loading.replace('_', ' ')} loading.{where}"),
        Paragraph(
            "Life is the design life. Sea year is the part of it that one year at sea "
            "in this condition uses."
        ),
        Paragraph("Fatigue never changes the verdict. `loadcalc fatigue` gives the life used."),
    ]


def wear_grid(wear: FatigueResult) -> Grid:
    def row(detail: DetailWear) -> Row:
        life = DESIGN_YEARS / detail.design_damage if detail.design_damage else None
        rate = _percent(detail.damage_per_sea_year)
        cells = detail.id, life, detail.f_mean, detail.notch_range, rate
        return Row(cells, "warning" if detail.why else "plain")

    columns = (
        Column("Detail"),
        Column("Life", "years", 1),
        Column("fmean", "", 2),
        Column("Range", "N/mm²", 0),
        Column("Sea year", "% of life", 2),
    )
    fastest = sorted(wear.details, key=lambda detail: -(detail.damage_per_sea_year or 0.0))
    return Grid(columns, tuple(map(row, fastest)))


def wear_section(_ship: Ship, condition: Condition, result: Result) -> Section | None:
    if (wear := result.figures_of("fatigue", FatigueResult)) is None:
        return None
    gaps = [Paragraph(f"{d.id} lacks a figure: {d.why}.", "warning") for d in wear.details if d.why]
    words = Paragraph(" ".join(line.text for line in wear_words(condition, wear)))
    key = Paragraph("fmean is the factor for mean stress, and Range is the stress range.")
    return Section("Fatigue", (words, wear_grid(wear), *gaps, key, Paragraph(_MEANING)))


def life_section(life: LifeUsed) -> Section:
    columns = (
        Column("Detail"),
        Column("Design damage", "", 3),
        Column("Approved", "", 3),
        Column("Assumed", "% of life", 2),
        Column("Logged", "% of life", 2),
        Column("Used", "% of life", 2),
        Column("Left", "years", 1),
    )
    rows = tuple(
        Row(
            (
                *(d.id, d.design_damage, d.approved_damage),
                *map(_percent, (d.before_log, d.logged, d.used)),
                d.years_left,
            ),
            "fail" if (d.used or 0) >= 1 else "warning" if d.why or d.unassessed_days else "plain",
        )
        for d in life.details
    )
    facts = (
        ("Before the log", f"{life.years_before_log:.1f} years, assumed at the design rate"),
        ("Logged at sea", f"{life.sea_days:.1f} days"),
        ("Not assessed", f"{life.unassessed_days:.1f} of those days"),
    )
    spent = [f"{d.id} has used its life. Inspect it." for d in life.details if (d.used or 0) >= 1]
    gaps = [
        f"{detail.id} has no life figure: {detail.why}." for detail in life.details if detail.why
    ]
    return Section(
        "Where to inspect first",
        (
            Facts(facts),
            Grid(columns, rows),
            *(Paragraph(words, "fail") for words in spent),
            *(Paragraph(words, "warning") for words in (*gaps, *life.notes)),
            Paragraph(_MEANING),
        ),
    )
