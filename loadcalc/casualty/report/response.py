"""The advice in a casualty: its steps, and whether each is safe on the way."""

from loadcalc.casualty.planning.result import Measure, Position, Response
from loadcalc.report.blocks import TONES, Block, Column, Grid, Paragraph, Row, Section, Tone

_CAUTION = (
    "The program does not know your pipes, valves and pumps. Check that each line is undamaged, "
    "and ask the company's emergency response service before you act."
)


def response_section(response: Response) -> Section:
    blocks: list[Block] = [Paragraph(_headline(response), TONES[response.verdict])]
    if response.end.verdict != "pass":
        words = f"{'At the end' if response.steps else 'Now'}: {response.end.worst.summary}."
        blocks.append(Paragraph(words, TONES[response.end.verdict]))
    steps = {f"Step {number}": step for number, step in enumerate(response.steps, 1)}
    others = {f"Other {letter}": each for letter, each in zip("ABC", response.others, strict=False)}
    for name, measure in steps.items():
        blocks += _measure(name, measure)
    positions = {"Now": response.start} | {n: m.end for n, m in (steps | others).items()}
    blocks.append(_positions(response, positions))
    if others:
        blocks.append(Paragraph("In place of step 1, these also help:"))
    for name, measure in others.items():
        blocks += _measure(name, measure)
    title = "To refloat her" if response.goal == "refloat" else "What would help most"
    return Section(title, (*blocks, Paragraph(_CAUTION)))


def _headline(response: Response) -> str:
    count = len(response.steps)
    after = f"After {count} step{'s' * (count > 1)}"
    if response.goal == "refloat":
        tide = f"at a tide of {response.tide_m:+.2f} m"
        if response.reached:
            return f"{after} she floats {tide}." if count else f"She floats as she is {tide}."
        if response.end.refloat_rise_m is None:
            return "Do not refloat her: she would be lost in deep water, or she cannot rest."
        if count:
            return f"{after} she is still aground {tide}. Allow more steps, or wait for more water."
        return f"No safe move was found that lifts her {tide}."
    if not count:
        return "No single move was found that helps her and is safe on the way."
    return f"{after} she {'meets' if response.reached else 'does not meet'} the damage criteria."


def _measure(name: str, measure: Measure) -> list[Block]:
    tone: Tone = TONES[measure.verdict]
    lead = {
        "pass": "Safe all the way",
        "fail": "She fails from the start, but nothing new fails on the way",
        "incomplete": "Not known to be safe",
    }[measure.verdict]
    where = f"Worst of {measure.points} points, at {measure.worst_at_percent:.0f} %"
    return [
        Paragraph(f"{name}: {measure.words}."),
        Paragraph(f"{lead}. {where}: {measure.worst.summary}.", tone),
    ]


def _positions(response: Response, positions: dict[str, Position]) -> Grid:
    own = {"range_deg": Column("Range", "°", 1), "lowest_opening_m": Column("Opening", "m", 2)}
    if response.goal == "refloat":
        rise = Column("Rise needed", "m", 2)
        own = {"reaction_t": Column("Reaction", "t", 0), "refloat_rise_m": rise}
    columns = {
        "draft_aft_m": Column("Aft", "m", 2),
        "draft_fwd_m": Column("Fwd", "m", 2),
        "heel_deg": Column("Heel", "° stbd", 1),
        "gm_m": Column("GM", "m", 2),
    } | own
    rows = (
        Row((name, *(getattr(at, key) for key in columns), at.verdict.upper()), TONES[at.verdict])
        for name, at in positions.items()
    )
    return Grid((Column("After"), *columns.values(), Column("Verdict")), tuple(rows))
