"""How a clause is declared, and how it asks for its data."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TypeVar

from loadcalc.model.check import Check, Criterion, Findings, attempt
from loadcalc.model.errors import NotAssessable

Known = TypeVar("Known")
Clauses = Mapping[Criterion, Callable[[Criterion], Check]]


def clause(id_: str, title: str, source: str, unit: str = "", formula: str = "") -> Criterion:
    return Criterion(
        f"rules.{id_}",
        title,
        source,
        unit,
        formula,
        category="strength",
        loaded_up_to=True,
        depends_on=(),
    )


def given(value: Known | None, key: str, section: str = "[rules]") -> Known:
    if value is None:
        raise NotAssessable(f"the ship's file is missing data for it; add {key} to {section}")
    return value


def judged(clauses: Clauses, item: str = "") -> Findings:
    """`item` is the cover, hold or bulkhead that they are about."""
    named = ((criterion.of(item), check) for criterion, check in clauses.items())
    return Findings(
        tuple(attempt(criterion, partial(check, criterion)) for criterion, check in named)
    )
