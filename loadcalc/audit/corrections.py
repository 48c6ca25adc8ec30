"""A tank's corrections for trim and heel against its capacity table."""

from collections.abc import Iterator

import numpy as np

from loadcalc.audit.columns import FIX
from loadcalc.audit.finding import Finding
from loadcalc.model.compartments import Tank
from loadcalc.model.table import Table


def correction_findings(tank: Tank) -> Iterator[Finding]:
    for table, by in ((tank.trim_correction, "trim_m"), (tank.heel_correction, "heel_deg")):
        if tank.table is not None and table is not None and "volume_correction_m3" in table:
            yield from _drops(tank.table, table, by)


def _drops(capacity: Table, table: Table, by: str) -> Iterator[Finding]:
    """The corrected volume must rise with the level too. Yards' programs leave small drops."""
    level = "sounding_m" if "sounding_m" in table else "ullage_m"
    if level not in capacity or len(table) < 2:
        return
    capacity, way = capacity.sorted_by(level), 1 if level == "sounding_m" else -1
    if (way * np.diff(capacity["volume_m3"]) < 0).any():
        return
    table = table.rows(np.lexsort((way * table[level], table[by])))
    volumes = np.interp(table[level], capacity[level], capacity["volume_m3"])
    drops = -np.diff(volumes + table["volume_correction_m3"]) * (np.diff(table[by]) == 0)
    full = capacity["volume_m3"].max()
    if drops.max() > max(0.001 * full, 0.05):
        pair = drops.argmax() + np.arange(2)
        row = pair[np.abs(table["volume_correction_m3"][pair]).argmax()]
        problem = (
            f"with this correction the volume falls by {drops.max():.3g} m³ as the level rises, "
            f"at {level} {table[level][row]:g}; {FIX}"
        )
        yield Finding.at("falls", bool(drops.max() > 0.1 * full + 0.05), table, row, problem)
