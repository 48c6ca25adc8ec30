"""A tank's inertias against its volumes. The ship still opens; a condition on them is doubted."""

from collections.abc import Iterator

import numpy as np

from loadcalc.audit.columns import FIX
from loadcalc.audit.finding import Finding
from loadcalc.hull.table_layers import TableLayers
from loadcalc.model.compartments import Tank

# Less than this is a rounded figure, in m⁴.
_LEAST_LACK = 5.0


def inertia_findings(tank: Tank) -> Iterator[Finding]:
    table = tank.table
    if table is None or "it_m4" not in table or tank.x_aft is None or tank.x_fwd is None:
        return
    level, way = ("sounding_m", 1) if "sounding_m" in table else ("ullage_m", -1)
    if level not in table:
        return
    heights, rows = np.unique(way * table[level], return_index=True)
    table = table.rows(rows)
    volumes, inertias = table["volume_m3"], table["it_m4"]
    if len(table) < 2 or (np.diff(volumes) < 0).any():
        return
    layers = TableLayers.of(heights, volumes, inertias, tank.x_fwd - tank.x_aft)
    lack = np.where(layers.impossible, layers.upper - np.maximum(inertias[:-1], inertias[1:]), 0)
    if lack.max() > _LEAST_LACK:
        row = int(lack.argmax()) + 1
        problem = (
            f"it_m4 {inertias[row]:g} at {level} {table[level][row]:g} is too small for a surface "
            f"of {layers.areas[row - 1]:.0f} m², so {layers.upper[row - 1]:.0f} is used; {FIX}"
        )
        yield Finding.at("inertia", False, table, row, problem)
