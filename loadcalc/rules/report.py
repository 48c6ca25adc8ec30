"""The ship against the rules, for reading."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from loadcalc.model.check import Check, severity
from loadcalc.model.words import figure
from loadcalc.report.blocks import TONES, Block, Column, Facts, Grid, Paragraph, Row, Section
from loadcalc.report.sections.summary import STATUS_WORDS
from loadcalc.rules.assessment import RulesResult
from loadcalc.rules.waves import WaveLoads
from loadcalc.ship import Ship

_GAUGED = (
    "These are the checks that a thickness reading changes. Steel without a reading is taken at "
    "its net thickness."
)
_KINDS = {"not_covered": "Not covered", "not_applicable": "Does not apply", "not_used": "Not used"}


def rules_sections(ship: Ship, result: RulesResult) -> Iterator[Section]:
    yield Section("", tuple(_verdict(result)))
    yield Section("As built, without corrosion additions", (_grid(result.checks),))
    if result.gauged:
        yield Section("As gauged", (Paragraph(_GAUGED), _grid(result.gauged)))
    else:
        yield Section("As gauged", (Paragraph("No thickness reading affects these checks."),))
    if result.waves:
        yield _waves(ship, result.waves)
    if result.worst_lifts:
        yield _lifts(result)
    yield _clauses([*result.checks, *result.gauged])
    lines = (f"{_KINDS[left.kind]}: {left.what}. {left.why}" for left in result.omissions)
    yield Section("What was not checked", tuple(map(Paragraph, lines)))


def _verdict(result: RulesResult) -> Iterator[Block]:
    states = [("", check) for check in result.checks]
    states += [("As gauged: ", check) for check in result.gauged]
    counts = Counter(check.status for _, check in states)
    tally = f"{counts['pass']} pass, {counts['fail']} fail, {counts['not_assessed']} not assessed"
    yield Paragraph(f"{result.verdict.upper()}  {tally}", TONES[result.verdict])
    by_reason = defaultdict(list)
    for state, check in states:
        if check.status == "fail":
            yield Paragraph(f"FAIL  {state}{check.summary} [{check.id}]", "fail")
        elif check.status == "not_assessed":
            by_reason[check.detail].append(check.id)
    for reason, ids in by_reason.items():
        yield Paragraph(f"NOT ASSESSED  {', '.join(dict.fromkeys(ids))}: {reason}", "warning")
    if result.condition:
        yield Paragraph(
            f"Note: The draughts and the deck cargo are those of {result.condition}. "
            "Only loadcalc check says whether she may sail in it."
        )
    yield from (Paragraph(f"Note: {note}") for note in result.notes)


def _grid(checks: Sequence[Check]) -> Grid:
    """Why a check is not assessed stands above, once for all that share the reason."""
    columns = (
        *(Column("Status"), Column("Check"), Column("Value", decimals=3)),
        *(Column("Limit", decimals=3), Column("Unit"), Column("Remark")),
    )
    rows = (
        Row(
            (
                *(STATUS_WORDS[check.status], check.title, check.shown(check.value)),
                f"{check.relation or ''} {check.shown(check.limit)}".strip(),
                *(check.unit, "" if check.status == "not_assessed" else check.detail),
            ),
            "plain" if check.status == "pass" else TONES[check.status],
        )
        for check in sorted(checks, key=lambda check: severity(check).status)
    )
    return Grid(columns, tuple(rows))


def _waves(ship: Ship, waves: WaveLoads) -> Section:
    forward = "not known" if waves.draft_fwd_m is None else f"{waves.draft_fwd_m:.2f} m"
    facts = (
        ("Draught amidships", f"{waves.draft_mid_m:.2f} m"),
        ("Draught forward", forward),
        ("Still-water shear for a first design", f"{figure(waves.preliminary_shear_kn, 0)} kN"),
    )
    columns = (
        Column("x", "m", 1),
        Column("Horizontal wave moment", "kN·m", 0),
        Column("Bottom slamming", "kN/m²", 0),
    )
    rows = tuple(
        Row((ship.axes.x_out(at.x_m), at.horizontal_moment_knm, at.slamming_kn_m2))
        for at in waves.stations
    )
    basis = Paragraph(
        "These loads follow CSR-B Ch 4 Sec 3 3.3.1, Ch 4 Sec 5 4.2.1 and Ch 6 Sec 3 2.1.3. The "
        "horizontal moment has no limit of its own. Its factor C·L² is misprinted in the rule's "
        "text, so it is taken from memory and is not confirmed."
    )
    return Section("Wave loads", (Facts(facts), Grid(columns, rows), basis))


def _lifts(result: RulesResult) -> Section:
    columns = (
        *(Column("Crane"), Column("Outreach", "m", 1), Column("Load", "t", 1)),
        *(Column("Transverse", "t·m", 0), Column("Vertical", "t·m", 0)),
    )
    rows = tuple(Row(tuple(lift.model_dump().values())) for lift in result.worst_lifts)
    basis = Paragraph(
        "The row of each load chart at which the load's two moments have their greatest sum, with "
        "the boom abeam (Annex U1.1.1-3 1.1.1-3). Enter it as a lift to check her stability."
    )
    return Section("Most unfavourable boom positions", (Grid(columns, rows), basis))


def _clauses(checks: Sequence[Check]) -> Section:
    kinds = {check.title.removeprefix(check.item).strip(): check for check in checks}
    rows = (
        Row((f"{kind[0].upper()}{kind[1:]}", check.clause, check.formula))
        for kind, check in kinds.items()
    )
    columns = Column("Check"), Column("Clause"), Column("Requirement")
    return Section("Clauses", (Grid(columns, tuple(rows)),))
