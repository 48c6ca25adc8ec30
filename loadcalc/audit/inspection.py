"""Every finding in a ship's data."""

from collections.abc import Iterator, Sequence

from loadcalc.audit.capacities import inertia_findings
from loadcalc.audit.corrections import correction_findings
from loadcalc.audit.finding import Finding
from loadcalc.audit.hull import hull_findings, size_findings
from loadcalc.audit.lightship import lightship_findings
from loadcalc.audit.rows import table_findings
from loadcalc.audit.spaces import space_findings
from loadcalc.files.folder import Folder
from loadcalc.model.compartments import Space, Tank
from loadcalc.model.ship import HullData, Lightship, Particulars


def findings(
    source: Folder,
    size: Particulars,
    hull: HullData | None,
    lightship: Lightship | None,
    spaces: Sequence[Space],
) -> Iterator[Finding]:
    """The parts were read from `source`. None stands for one that could not be read."""
    for table in source.tables.values():
        yield from table_findings(table, source.axes)
    for file, count in source.flipped.items():
        if count:
            yield Finding(
                "flipped", False, file, "", f"{count} faces point inwards, and are reversed"
            )
    misfits = list(size_findings(hull, size, source.axes)) if hull else []
    yield from misfits
    if hull and not misfits:
        yield from hull_findings(hull, size)
    if lightship:
        yield from lightship_findings(lightship, size, source.axes)
    for space in spaces:
        if isinstance(space, Tank):
            yield from correction_findings(space)
            yield from inertia_findings(space)
    yield from space_findings(spaces, None if misfits else hull, size, source.axes)
