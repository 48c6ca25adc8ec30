"""The work at one berth on one page, as the BLU Code (IMO A.862(20), appendix 2) lays it out."""

from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.words import figure
from loadcalc.planning.report.sequence import time_words, together_words
from loadcalc.planning.sequences.result import CheckedStep, SequenceResult, Transfer
from loadcalc.report.blocks import (
    TONES,
    Block,
    Column,
    Facts,
    Grid,
    Paragraph,
    Row,
    Section,
    Signatures,
)
from loadcalc.ship import Ship
from loadcalc.voyage.itinerary import Call, calls_of
from loadcalc.voyage.report.sections import tone_of, verdict_word
from loadcalc.voyage.report.stowage_plan import aboard_on_leaving, stowage_drawing, stowage_grid
from loadcalc.voyage.result import VoyageResult
from loadcalc.voyage.stow import with_plain_stow

_BRIEF = ("No.", "Grade", "Hold", "Cargo", "BM", "Check")
_OBSERVED = "____ ____ ____"
_BLANK = "_" * 14
_AGREEMENT = (
    "Ship and terminal keep to this plan, and change it only when both have agreed. If the "
    "observed draughts differ from it, or ballasting falls behind, stop and check again."
)
_KEY = (
    "Draughts are moulded, at the end of each step. Air is the air draught. SF and BM are the "
    "greatest shear force and bending moment in the step, in % of the limit."
)
_NOT_COVERED = "The voyage's report lists what these checks do not cover."
_ROLES = ("For the ship (name, signature, date)", "For the terminal (name, signature, date)")
_COLUMNS = (
    *(Column("No.", decimals=0), Column("Grade"), Column("Hold"), Column("Cargo", "t", 0)),
    *(Column("Ballast", "to %"), Column("Ends", "h", 1), Column("Fwd", "m", 2)),
    *(Column("Aft", "m", 2), Column("Air", "m", 1), Column("SF", "%", 0), Column("BM", "%", 0)),
    *(Column("Check"), Column("Observed", "fwd, aft, mid")),
)


def blu_form(
    ship: Ship, condition: Condition, result: VoyageResult, number: int, signed: str = ""
) -> Section:
    """Of that call of the voyage. `signed` says who has signed the voyage for the ship."""
    call, work = calls_of(ship, with_plain_stow(ship, condition)[0])[number], result.calls[number]
    if work.sequence is None:
        raise InputError("has no sequence that leads to the stow; make one", place=work.port)
    loads = work.sequence.kind == "loading"
    aboard = [p for p in aboard_on_leaving(result, number - (not loads)) if p.holds]
    code = " (BLU Code)" if any(id_ in ship.holds for p in aboard for id_ in p.holds) else ""
    blocks: list[Block] = [
        *_verdict(result, work.sequence),
        *together_words(ship, work.sequence),
        _particulars(ship, call, work.sequence),
        stowage_drawing(ship, aboard),
        stowage_grid(ship, aboard),
        steps_grid(work.sequence),
        Paragraph(f"{_KEY} {_limits_words(work.sequence)} {_NOT_COVERED}"),
        Paragraph(_AGREEMENT),
        Signatures(((_ROLES[0], signed), (_ROLES[1], ""))),
    ]
    return Section(f"{'Loading' if loads else 'Unloading'} plan at {work.port}{code}", (*blocks,))


def steps_grid(work: SequenceResult, brief: bool = False) -> Grid:
    kept = [n for n, column in enumerate(_COLUMNS) if not brief or column.title in _BRIEF]
    rows = (Row(tuple(r.cells[n] for n in kept), r.tone) for r in map(_row, work.steps))
    return Grid(tuple(_COLUMNS[n] for n in kept), tuple(rows))


def _limits_words(work: SequenceResult) -> str:
    """The voyage gives the same arrival in % of the sea limits, so say which these are."""
    at_sea = [str(step.number) for step in work.steps if step.end.state == "sea"]
    if not at_sea:
        return "The harbour limits apply."
    if len(at_sea) == len(work.steps):
        return "The sea limits apply."
    return f"The sea limits apply at the end of step {', '.join(at_sea)}, else the harbour limits."


def _verdict(result: VoyageResult, work: SequenceResult) -> list[Paragraph]:
    worst = f"{work.worst.check.summary}, in step {work.worst.at.step}"
    if work.verdict == "pass":
        worst = f"every check passes in all steps, and on the voyage {result.summary}"
    lines = [Paragraph(f"{work.verdict.upper()}: {worst}.", TONES[work.verdict])]
    if work.verdict == "pass" and result.problems:
        at = result.problems[0]
        words = f"The steps pass, but the voyage does not. {at.where_first}: {at.check.summary}."
        lines = [Paragraph(words, TONES[result.verdict])]
    return lines + ([Paragraph(work.note)] if work.note else [])


def _particulars(ship: Ship, call: Call, work: SequenceResult) -> Facts:
    def stated(value: float | None, unit: str, decimals: int) -> str:
        return _BLANK if value is None else f"{figure(value, decimals)} {unit}"

    port, berth = call.port, call.departure
    pumps = port.ballast_rate or ship.data.planning.ballast_rate
    return Facts(
        (
            ("Dock water", f"{berth.water_density:.3f} t/m³"),
            ("Greatest draught", stated(berth.max_draft, "m", 2)),
            ("Greatest air draught", stated(berth.max_air_draft, "m", 2)),
            ("Cargo rate", stated(port.cargo_rate, "t/h", 0)),
            ("Ballast rate", stated(pumps, "m³/h", 0)),
            ("Total time", time_words(work.hours) if work.hours else _BLANK),
        )
    )


def _row(step: CheckedStep) -> Row:
    cargo, end = [t for t in step.transfers if t.kind == "cargo"], step.end
    cells = (
        *(step.number, step.name, _worked(cargo)),
        sum(t.to_t - t.from_t for t in cargo) if cargo else "",
        _pumped([t for t in step.transfers if t.kind != "cargo"]),
        *(end.hours, end.draft_fwd_m, end.draft_aft_m, end.air_draft_m),
        *(step.peak_sf_percent, step.peak_bm_percent, verdict_word(step.verdict), _OBSERVED),
    )
    return Row(cells, tone_of(step.verdict))


def _worked(cargo: list[Transfer]) -> str:
    """Spaces that are worked together show their own tonnes, unless they share them equally."""
    tonnes = [figure(abs(transfer.to_t - transfer.from_t), 0) for transfer in cargo]
    if len(set(tonnes)) < 2:
        return " ".join(transfer.id for transfer in cargo)
    return ", ".join(f"{one.id}: {own} t" for one, own in zip(cargo, tonnes, strict=True))


def _pumped(transfers: list[Transfer]) -> str:
    """Twins that end alike are named as one: DB1P/S 40."""
    groups: list[tuple[str, str]] = []
    for transfer in transfers:
        id_, level = transfer.id, figure(transfer.to_percent, 0)
        if groups and groups[-1] == (f"{id_[:-1]}P", level) and id_.endswith("S"):
            groups[-1] = f"{id_[:-1]}P/S", level
        else:
            groups.append((id_, level))
    return ", ".join(f"{ids} {level}" for ids, level in groups)
