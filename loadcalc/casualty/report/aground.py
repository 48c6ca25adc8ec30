"""How she lies aground, her shear and bending, and the tide table."""

from loadcalc.casualty.planning.tide import TideRow, TideTable, tide_table
from loadcalc.casualty.report.views import side_view
from loadcalc.casualty.result import GroundingResult
from loadcalc.damage.casualty_loads import limits_state
from loadcalc.damage.result import DamageResult
from loadcalc.model.condition import Condition
from loadcalc.model.damage import Grounding
from loadcalc.model.words import figure, heel_words, trim_words
from loadcalc.report.blocks import TONES, Block, Column, Facts, Grid, Paragraph, Row, Section
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.strength.report.hull_girder import loads_table, strength_charts
from loadcalc.strength.result import GirderLoads

TIDE_TITLE = "Aground as the tide falls and rises"


def casualty_loads(
    ship: Ship, condition: Condition, result: Result
) -> tuple[str, GirderLoads] | None:
    """Of the ship aground or else holed, with the state whose limits hold."""
    if condition.grounding:
        aground = result.figures_of("grounding", GroundingResult)
        if not (aground and aground.curves):
            return None
        return condition.state, GirderLoads.model_validate(dict(aground))
    damage = result.figures_of("damage", DamageResult)
    return (limits_state(ship, condition.state), damage.loads) if damage and damage.loads else None


def loads_section(ship: Ship, condition: Condition, result: Result) -> Section | None:
    if not (found := casualty_loads(ship, condition, result)):
        return None
    title = f"Shear and bending {'aground' if condition.grounding else 'when damaged'}"
    return Section(title, (*strength_charts(ship, *found), *loads_table(ship, *found)))


def aground_section(ship: Ship, condition: Condition, result: Result) -> Section | None:
    if not (figures := result.figures_of("grounding", GroundingResult)) or not condition.grounding:
        return None
    facts = aground_facts(ship, condition.grounding, figures)
    return Section("Aground", (facts, side_view(ship, condition, result)))


def tide_section(ship: Ship, condition: Condition, _result: Result) -> Section | None:
    if not (condition.grounding and ship.hull.solid):
        return None
    return Section(TIDE_TITLE, tide_blocks(tide_table(ship, condition)))


def aground_facts(ship: Ship, grounding: Grounding, figures: GroundingResult) -> Facts:
    ends = (x for x in (grounding.x, grounding.x_aft, grounding.x_fwd) if x is not None)
    rise, at = figures.refloat_rise_m, figures.reaction_x_m
    if rise is None:
        refloats = "never: she would be lost in deep water"
    else:
        refloats = f"with {rise:.2f} m more water" if rise > 0 else f"she is {-rise:.2f} m clear"
    where = "" if at is None else f" at {ship.axes.place(at)}"
    return Facts(
        (
            ("Reaction", f"{figure(figures.reaction_t, 0)} t{where}"),
            ("Refloats", refloats),
            ("Contact", " to ".join(map(ship.axes.place, ends))),
            ("Water there", f"{figure(figures.water_m)} m, at a tide of {grounding.tide:+.2f} m"),
            ("Draught aft", f"{figure(figures.draft_aft_m)} m"),
            ("Draught forward", f"{figure(figures.draft_fwd_m)} m"),
            ("Trim", trim_words(figures.trim_m)),
            ("Heel", heel_words(figures.heel_deg)),
            ("GM aground", "none" if figures.gm_m is None else f"{figure(figures.gm_m)} m"),
        )
    )


def tide_blocks(table: TideTable) -> tuple[Block, ...]:
    refloats = "No tide is known at which she would float."
    if table.refloats_at_m is not None:
        refloats = f"She floats at a tide of {table.refloats_at_m:+.2f} m."
    blocks: list[Block] = [Paragraph(f"The tide is now {table.tide_now_m:+.2f} m. {refloats}")]
    if failure := table.first_failure:
        words = f"She does not pass at a tide of {failure.tide_m:+.2f} m. {failure.worst.summary}."
        blocks.append(Paragraph(words, TONES[failure.verdict]))
    columns = (
        Column("Tide", "m", 2),
        Column("Reaction", "t", 0),
        *(Column(title, "m", 2) for title in ("Aft", "Fwd")),
        Column("Heel", "° stbd", 1),
        Column("GM", "m", 2),
        *(Column(title, "%", 0) for title in ("SF", "BM")),
        Column("Aground"),
    )
    return (*blocks, Grid(columns, tuple(_tide_row(table, row) for row in table.rows)))


def _tide_row(table: TideTable, row: TideRow) -> Row:
    cells: tuple[float | None, ...] = (None,) * 7
    if lies := row.figures:
        peaks = lies.peaks.get(table.state)
        cells = (lies.reaction_t, lies.draft_aft_m, lies.draft_fwd_m, lies.heel_deg, lies.gm_m)
        cells += (peaks.sf.percent, peaks.bm.percent) if peaks else (None, None)
    word = "pass" if row.verdict == "pass" else row.verdict.upper()
    tone = "plain" if row.verdict == "pass" else TONES[row.verdict]
    return Row((row.tide_m, *cells, word), tone, abs(row.tide_m - table.tide_now_m) < 1e-6)
