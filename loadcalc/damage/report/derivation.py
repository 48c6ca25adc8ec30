"""Derived damage cases, for the office to review."""

import tomlkit

from loadcalc.damage.criteria import CLAUSES
from loadcalc.damage.planning.derivation import Derivation
from loadcalc.damage.planning.extents import STANDARD_WORDS
from loadcalc.report.blocks import Column, Facts, Grid, Paragraph, Row, Section
from loadcalc.ship import Ship


def derivation_sections(ship: Ship, found: Derivation) -> tuple[Section, ...]:
    where = STANDARD_WORDS[found.standard]
    facts = (
        ("Criteria", CLAUSES[found.criteria]),
        ("Ship", f"type {found.ship_type}, L = {found.length_m:.1f} m"),
        ("Damage", where if found.floods_engine_room else f"{where}; the engine room is exempt"),
    )
    sizes = Grid(
        (Column("Damage"), *(Column(title, "m", 2) for title in ("Length", "Breadth", "Height"))),
        tuple(
            Row((name[0].upper() + name[1:], length, breadth, height or "no limit"))
            for name, (length, breadth, height) in found.extents.items()
        ),
    )
    stored = {frozenset(case.flooded): case.id for case in ship.data.damage_case}
    rows = tuple(
        Row(
            (case.id, case.name, ", ".join(case.flooded), stored.get(frozenset(case.flooded), "")),
            strong=not case.within,
        )
        for case in found.cases
    )
    cases = Grid(tuple(map(Column, ("Case", "Damage", "Flooded", "Stored as"))), rows)
    greatest = sum(not case.within for case in found.cases)
    count = (
        f"{greatest} greatest and {len(rows) - greatest} lesser damages. Review them before use. "
        "This list does not say whether she survives them."
    )
    return (
        Section("Extent of damage", (Facts(facts), sizes)),
        Section("Damage cases", (Paragraph(count), *map(Paragraph, found.notes), cases)),
    )


def cases_toml(found: Derivation) -> str:
    """As they stand in ship.toml."""
    return tomlkit.dumps({"damage_case": [case.stored().model_dump() for case in found.cases]})
