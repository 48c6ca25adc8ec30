"""One fault that stands in many places, told once."""

import re
from collections.abc import Sequence
from dataclasses import replace

from loadcalc.audit.finding import Finding

# Figures, quoted cells, file names and ids: what differs from one place to the next.
_PARTICULAR = re.compile(r"'[^']*'|\S*[\d/]\S*|\S+\.csv|\b[A-Z]{2,}\b")
_FEWEST, _NAMED = 3, 5


def once_each(findings: Sequence[Finding]) -> list[Finding]:
    """The first of each repeated fault stands for all, with their count and the next places."""
    groups: dict[tuple[object, ...], list[Finding]] = {}
    for finding in findings:
        key = "" if re.match(r"lines? ", finding.place) else finding.place.rpartition(".")[2]
        alike = (_PARTICULAR.sub("", text) for text in (key, finding.problem))
        groups.setdefault((finding.kind, finding.dangerous, *alike), []).append(finding)
    return [each for group in groups.values() for each in _told(group)]


def _told(group: list[Finding]) -> list[Finding]:
    if len(group) < _FEWEST:
        return group
    first, *others = group
    places = [
        f.place if f.file == first.file else f"{f.file} {f.place}".strip() for f in others[:_NAMED]
    ]
    more = f" and {len(others) - _NAMED} more" if len(others) > _NAMED else ""
    count = f"({len(group)} times in all: also {', '.join(places)}{more})"
    return [replace(first, problem=f"{first.problem} {count}")]
