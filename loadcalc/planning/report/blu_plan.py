"""A loading or unloading plan as the BLU Code (IMO A.862(20), appendix 2) asks for it."""

from loadcalc.model.condition import Condition
from loadcalc.model.planning import Sequence
from loadcalc.model.words import figure
from loadcalc.planning.report import sequence as general
from loadcalc.planning.sequences.result import SequenceResult
from loadcalc.report.blocks import Block, Column, Facts, Grid, Paragraph, Row, Section, Signatures
from loadcalc.ship import Ship

_TITLES = {"loading": "Loading plan (BLU Code)", "discharge": "Unloading plan (BLU Code)"}
_BLANK = "_" * 24
_AGREEMENT = (
    "Ship and terminal keep to this plan, and change it only when both have agreed. If the "
    "observed draughts differ from it, or ballasting falls behind, stop and check again."
)


def plan_sections(ship: Ship, condition: Condition, result: SequenceResult) -> list[Section]:
    """For dry cargo the BLU Code's plan; for any other sequence the general one."""
    sequence = condition.sequence
    pours = [
        t for s in result.steps for t in s.transfers if t.kind == "cargo" and t.id in ship.holds
    ]
    if not (sequence and pours and result.kind in _TITLES):
        return [general.sequence_section(ship, result)]
    charts = filter(None, (general.margins_chart(result), general.loads_chart(result)))
    roles = ("For the ship (name, signature, date)", "For the terminal (name, signature, date)")
    plan: tuple[Block, ...] = (
        *general.sequence_words(result),
        *general.together_words(ship, result),
        _particulars(ship, condition, sequence, result),
        _stowage(ship, result),
        general.steps_grid(result),
        general.figures_grid(result, observed=True),
        general.not_covered(result),
        Paragraph(_AGREEMENT),
        Signatures(tuple((role, "") for role in roles)),
    )
    return [
        Section(_TITLES[result.kind], plan),
        Section("Margins over the steps", (*charts, general.worst_checks_grid(result))),
    ]


def _particulars(
    ship: Ship, condition: Condition, sequence: Sequence, result: SequenceResult
) -> Facts:
    def stated(value: float | None, unit: str, decimals: int) -> str:
        return _BLANK if value is None else f"{figure(value, decimals)} {unit}"

    pumps = sequence.ballast_rate or ship.data.planning.ballast_rate
    return Facts(
        (
            ("Voyage", condition.voyage or _BLANK),
            ("Port and terminal", sequence.terminal or _BLANK),
            ("Cargo", sequence.cargo or _BLANK),
            ("Cargo rate", stated(sequence.cargo_rate, "t/h", 0)),
            ("Ballast pumping rate", stated(pumps, "m³/h", 0)),
            ("Dock water density", f"{condition.water_density:.4g} t/m³"),
            ("Greatest draught at the berth", stated(condition.max_draft, "m", 2)),
            ("Greatest air draught at the berth", stated(condition.max_air_draft, "m", 2)),
            ("Total time", general.time_words(result.hours)),
        )
    )


def _stowage(ship: Ship, result: SequenceResult) -> Grid:
    columns = (
        *(Column("Hold"), Column("Before", "t", 0), Column("After", "t", 0)),
        *(
            Column("Change", "t", 0),
            Column("Pours", decimals=0),
            Column("Stowage factor", "m³/t", 3),
        ),
    )
    rows, total = [], 0.0
    for id_ in ship.holds:
        pours = [t for s in result.steps for t in s.transfers if (t.id, t.kind) == (id_, "cargo")]
        if pours:
            before, after, room = pours[0].from_t, pours[-1].to_t, ship.compartments[id_].capacity
            mass, percent = max(
                (pours[0].from_t, pours[0].from_percent), (pours[0].to_t, pours[0].to_percent)
            )
            factor = room * percent / 100 / mass
            rows.append(Row((id_, before, after, after - before, len(pours), factor)))
            total += after - before
    return Grid(columns, (*rows, Row(("Total", "", "", total, "", ""), strong=True)))
