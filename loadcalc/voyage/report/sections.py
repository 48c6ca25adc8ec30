"""The voyage at a glance, its parcels, and each call with arrival beside departure."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from loadcalc.model.check import verdict_of
from loadcalc.model.condition import Condition
from loadcalc.model.coverage import names_in_words
from loadcalc.model.words import figure, trim_words
from loadcalc.report.blocks import (
    TONES,
    Block,
    Cell,
    Column,
    Grid,
    Paragraph,
    Row,
    Section,
    Signatures,
    Tone,
)
from loadcalc.report.sections.coverage import placed_grid
from loadcalc.report.sections.summary import FOR_A_CASUALTY, STATUS_WORDS, is_of_a_casualty
from loadcalc.result import Result
from loadcalc.ship import Ship
from loadcalc.strength.assessment import MOMENT, SHEAR
from loadcalc.voyage.coverage import not_covered_on
from loadcalc.voyage.itinerary import Call, calls_of
from loadcalc.voyage.report.stowage_plan import aboard_on_leaving, stowage_drawing, stowage_grid
from loadcalc.voyage.result import CallResult, CheckAt, VoyageResult, When
from loadcalc.voyage.stow import with_plain_stow

_MOST_PROBLEMS = 12
_DRAUGHTS = (
    "Fwd and Aft are moulded draughts. A port's draught limit is for the deepest point of the "
    "ship, which includes the keel plate."
)
_OUTCOMES = {"pass": "passes", "fail": "fails", "incomplete": "is not assessed"}


def headline(result: VoyageResult) -> Paragraph:
    words = f"{result.verdict.upper()}: intake {figure(result.intake_t, 0)} t"
    if result.shut_out_t:
        words += f", and {figure(result.shut_out_t, 0)} t shut out"
    if result.verdict == "pass" and is_of_a_casualty(result.calls[0].arrival):
        words += f", {FOR_A_CASUALTY}"
    if (worst := result.worst_estimate) and worst.verdict != result.verdict:
        return Paragraph(f"{words}, but the worst estimate {_OUTCOMES[worst.verdict]}", "warning")
    return Paragraph(words, TONES[result.verdict])


def findings(result: VoyageResult) -> Iterator[Paragraph]:
    """What does not pass, and what limits the intake. That comes first if cargo is shut out."""
    limit = result.limited_by
    limits = [Paragraph(f"{limit.words} [{limit.check}]")] if limit else []
    yield from limits if result.shut_out_t else ()
    for at in result.problems[:_MOST_PROBLEMS]:
        yield _problem(at)
    if (more := len(result.problems) - _MOST_PROBLEMS) > 0:
        yield Paragraph(f"{more} more checks do not pass.", "warning")
    if worst := result.worst_estimate:
        words = f"Worst estimate {_OUTCOMES[worst.verdict]}: {worst.detail}"
        yield Paragraph(words, TONES[worst.verdict])
    yield from () if result.shut_out_t else limits


def _problem(at: CheckAt) -> Paragraph:
    words = f"{STATUS_WORDS[at.check.status].upper()}  {at.where_first}: {at.check.summary}"
    return Paragraph(f"{words} [{at.check.id}]", TONES[at.check.status])


def _problems_in_port(call: CallResult) -> list[Paragraph]:
    """The voyage's own list has each check only where it is worst, which may be another port."""
    ends: dict[When, Result] = {"arrival": call.arrival, "departure": call.departure}
    found = [
        _problem(CheckAt(port=call.port, when=when, check=check))
        for when, result in ends.items()
        for check in result.problems
    ]
    if (more := len(found) - _MOST_PROBLEMS) > 0:
        found[_MOST_PROBLEMS:] = [Paragraph(f"{more} more checks do not pass.", "warning")]
    return found


def glance_blocks(result: VoyageResult) -> list[Block]:
    """For page 1 of whatever carries the voyage."""
    notes = (Paragraph(f"Note: {note}") for note in result.notes)
    grids = [calls_grid(result), *([parcels_grid(result)] if result.parcels else [])]
    return [headline(result), *findings(result), *notes, *grids]


def voyage_sections(
    ship: Ship, condition: Condition, result: VoyageResult, signed: str | None = None
) -> list[Section]:
    """The voyage's own report. With `signed`, its summary ends in a line to sign on."""
    gaps, glance = not_covered_on(result), glance_section(result)
    named = Paragraph(f"Not covered on the whole voyage: {names_in_words(gaps)}.")
    line = [] if signed is None else [Signatures((("For the ship (name, date)", signed),))]
    return [
        replace(glance, blocks=(*glance.blocks, Paragraph(_DRAUGHTS), named, *line)),
        *call_sections(ship, condition, result),
        Section("Not covered on the voyage, and why", (placed_grid(gaps),)),
    ]


def glance_section(result: VoyageResult) -> Section:
    return Section("", (*glance_blocks(result), *_unchecked_work(result)))


def call_sections(ship: Ship, condition: Condition, result: VoyageResult) -> list[Section]:
    calls, sections = calls_of(ship, with_plain_stow(ship, condition)[0]), list[Section]()
    for number, (call, found) in enumerate(zip(calls, result.calls, strict=True)):
        blocks: list[Block] = [
            *passage_words(found),
            *_problems_in_port(found),
            side_by_side(ship, call, found),
        ]
        aboard = [parcel for parcel in aboard_on_leaving(result, number) if parcel.holds]
        if aboard and any(number in (p.load_call, p.discharge_call) for p in result.parcels):
            drawing = replace(stowage_drawing(ship, aboard), title="Stowage plan on departure")
            blocks += [drawing, stowage_grid(ship, aboard)]
        blocks += filter(None, [_tanks_grid(ship, found)])
        sections.append(Section(f"Call {number + 1}: {found.port}", tuple(blocks)))
    return sections


def _unchecked_work(result: VoyageResult) -> list[Paragraph]:
    worked = {number for p in result.parcels for number in (p.load_call, p.discharge_call)}
    ports = [c.port for n, c in enumerate(result.calls) if n in worked and c.sequence is None]
    words = (
        f"Not checked: the loading or discharge at {', '.join(ports)}. No sequence is planned "
        "there."
    )
    return [Paragraph(words)] if ports else []


def tone_of(verdict: str) -> Tone:
    return "plain" if verdict == "pass" else TONES[verdict]


def verdict_word(verdict: str) -> str:
    return verdict if verdict == "pass" else verdict.upper()


def calls_grid(result: VoyageResult) -> Grid:
    columns = (
        *(Column("Port"), Column("When"), Column("Displacement", "t", 0)),
        *(Column("Fwd", "m", 2), Column("Aft", "m", 2), Column("GM", "m", 2)),
        *(Column("SF", "%", 0), Column("BM", "%", 0), Column("Verdict")),
    )

    def row(port: str, when: str, verdict: str, cells: tuple[Cell, ...]) -> Row:
        # A row that does not pass may be printed without those around it.
        port = port or ("" if verdict == "pass" else call.port)
        return Row((port, when, *cells, verdict_word(verdict)), tone_of(verdict))

    rows = []
    for call in result.calls:
        if passage := call.passage:
            lows = {at.check.id: at.check.value for at in passage.lows}
            cells = ("", "", "", "", lows.get(SHEAR.id), lows.get(MOMENT.id))
            when = f"{passage.days:g} days at sea" if passage.days else "at sea"
            rows.append(row("", when, passage.verdict, cells))
        rows.append(row(call.port, "arrival", call.arrival.verdict, _figures(call.arrival)))
        if work := call.sequence:
            lows = {low.check.id: low.check.value for low in work.lows}
            cells = ("", "", "", "", lows.get(SHEAR.id), lows.get(MOMENT.id))
            rows.append(row("", f"{work.kind}, {len(work.steps) - 1} steps", work.verdict, cells))
        rows.append(row("", "departure", call.departure.verdict, _figures(call.departure)))
    return Grid(columns, tuple(rows))


def parcels_grid(result: VoyageResult) -> Grid:
    parcels, gas = result.parcels, any(p.mass_in_air_t is not None for p in result.parcels)
    columns = (
        *(Column("Parcel"), Column("From"), Column("To"), Column("In")),
        *(Column("Volume", "m³", 0), Column("In vacuum" if gas else "Mass", "t", 1)),
        *([Column("In air", "t", 1)] if gas else []),
        Column("Shut out", "t", 0),
    )

    def cells(words: tuple[str, ...], volume: Cell, mass: float, air: Cell, short: float) -> Row:
        return Row((*words, volume, mass, *([air] if gas else []), short), strong=not words[1])

    rows = [
        cells(
            (p.name, p.load, p.discharge, " ".join(p.holds)),
            *(p.volume_m3, p.mass_t, p.mass_in_air_t, p.shut_out_t),
        )
        for p in parcels
    ]
    if len(parcels) > 1:
        volumes = [parcel.volume_m3 for parcel in parcels if parcel.volume_m3 is not None]
        volume = sum(volumes) if len(volumes) == len(parcels) else None
        in_air = sum(parcel.mass_in_air_t or parcel.mass_t for parcel in parcels)
        rows.append(
            cells(("Total", "", "", ""), volume, result.intake_t, in_air, result.shut_out_t)
        )
    return Grid(columns, tuple(rows))


def passage_words(call: CallResult) -> list[Paragraph]:
    if not (passage := call.passage):
        return []
    low = passage.lows[0]
    worst = "" if low.day is None else f"The least margin is on day {round(low.day, 1):g}: "
    length = f"takes {passage.days:g} days" if passage.days else "is given no days"
    burnt = (
        f"uses {figure(passage.burnt_t, 0)} t of fuel and water"
        if passage.burnt_t
        else "has no burn"
    )
    words = (
        f"The passage {length} and {burnt}. It is checked at {passage.points} points. "
        f"{worst}{low.check.summary}."
    )
    return [Paragraph(words, tone_of(passage.verdict))]


def side_by_side(ship: Ship, call: Call, found: CallResult) -> Grid:
    ends = (call.arrival, found.arrival), (call.departure, found.departure)

    def row(title: str, text: Callable[[Condition, Result], str]) -> Row:
        return Row((title, *(text(*end) for end in ends)))

    def drafts(_: Condition, result: Result) -> str:
        at = result.floating
        return f"{figure(at.draft_fwd_m, 2)} / {figure(at.draft_aft_m, 2)}" if at else "-"

    def loads(_: Condition, result: Result) -> str:
        return " / ".join(figure(percent, 0) for percent in _figures(result)[-2:])

    def tonnes(*kinds: str) -> Callable[[Condition, Result], str]:
        return lambda condition, result: figure(_tonnes(ship, condition, result, kinds), 0)

    worse = verdict_of((*found.arrival.checks, *found.departure.checks))
    rows = (
        Row(row("Verdict", lambda _, r: verdict_word(r.verdict)).cells, tone_of(worse), True),
        row("Fwd / aft, m", drafts),
        row("Trim", lambda _, r: _trim(r.floating.trim_m) if r.floating else "-"),
        row("GM, m", lambda _, r: figure(r.stability.gm_m if r.stability else None, 2)),
        row("SF / BM, %", loads),
        row("Cargo aboard, t", tonnes("cargo", "gas")),
        row("Ballast, t", tonnes("ballast")),
        row("Fuel, t", tonnes("fuel")),
        row("Displacement, t", lambda _, r: figure(r.totals.displacement_t, 0)),
        row("Water, t/m³", lambda c, _: f"{c.water_density:.3f}"),
        row("Zone", lambda c, _: c.zone.replace("_", " ")),
    )
    return Grid((Column(""), Column("Arrival", "", 0), Column("Departure", "", 0)), rows)


def _trim(trim: float) -> str:
    return trim_words(trim).replace("by the ", "")


def _tonnes(ship: Ship, condition: Condition, result: Result, kinds: tuple[str, ...]) -> float:
    holds = (load.mass for load in condition.holds.values() if load.ballast == ("ballast" in kinds))
    pieces = (item.mass for item in condition.weight if item.group in kinds)
    tanks = (row.mass_t for row in result.tanks if ship.tanks[row.id].kind in kinds)
    return sum(tanks) + sum(pieces) + (0.0 if "fuel" in kinds else sum(holds))


def _figures(result: Result) -> tuple[float | None, ...]:
    at, loads = result.floating, (result.check(one.id) for one in (SHEAR, MOMENT))
    return (
        result.totals.displacement_t,
        *((at.draft_fwd_m, at.draft_aft_m) if at else (None, None)),
        result.stability.gm_m if result.stability else None,
        *(check.value if check else None for check in loads),
    )


def _tanks_grid(ship: Ship, call: CallResult) -> Grid | None:
    before, after = ({r.id: r.mass_t for r in end.tanks} for end in (call.arrival, call.departure))
    rows = tuple(
        Row((id_, before.get(id_, 0.0), after.get(id_, 0.0)))
        for id_ in ship.tanks
        if abs(after.get(id_, 0.0) - before.get(id_, 0.0)) > 0.05
    )
    columns = Column("Tank"), Column("Arrival", "t", 1), Column("Departure", "t", 1)
    return Grid(columns, rows, f"Tanks that change at {call.port}") if rows else None
