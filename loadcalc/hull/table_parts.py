"""The lengths of a tank or hold over which its booklet divides the contents."""

from collections.abc import Sequence

import numpy as np

from loadcalc.geometry.distribution import Distribution, combined, trapezoid
from loadcalc.model.compartments import SpacePart
from loadcalc.model.constants import Floats


def part_contents(parts: Sequence[SpacePart], sounding: float, share: float) -> Floats:
    """Two rows: each part's volume and LCG, at this level and share of the capacity."""
    return np.array([_contents(part, sounding, share) for part in parts]).T


def _contents(part: SpacePart, sounding: float, share: float) -> tuple[float, float]:
    middle = (part.x_aft + part.x_fwd) / 2
    if (table := part.table) is None:
        return share * (part.volume or 0.0), middle
    volume = float(np.interp(sounding, table["sounding_m"], table["volume_m3"]))
    wet = table["volume_m3"] > 0
    if "lcg_m" not in table or not wet.any():
        return volume, middle
    return volume, float(np.interp(sounding, table["sounding_m"][wet], table["lcg_m"][wet]))


def spread_by_parts(
    parts: Sequence[SpacePart], contents: Floats, mass: float, lcg: float
) -> Distribution:
    """Each part is tilted alike, so that the whole keeps the centre that she floats by."""
    shares, centres = contents[0] / contents[0].sum(), contents[1]
    centres = centres + lcg - shares @ centres
    return combined(
        trapezoid(mass * share, centre, part.x_aft, part.x_fwd)
        for part, share, centre in zip(parts, shares.tolist(), centres.tolist(), strict=True)
    )
