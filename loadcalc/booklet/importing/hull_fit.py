"""Holding an imported hull against her particulars, and putting its keel on the baseline."""

import numpy as np

from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.values import Reader
from loadcalc.geometry.solid import Solid
from loadcalc.model.constants import Floats
from loadcalc.model.errors import InputError
from loadcalc.model.ship import Particulars
from loadcalc.model.words import figure

BASELINE = Question("--baseline", "At which z does her baseline lie in the file?", (), True)

# Shares of the volume that may lie under the baseline: a keel or a dome unasked, and at most.
_KEEL, _DEEPEST_KEEL = 0.003, 0.08
_UP = np.array([0.0, 0.0, 1.0])


def baseline(reader: Reader) -> float:
    """In the file's own unit."""
    if BASELINE.flag not in reader.options.answers:
        return 0.0
    height = float(reader.options.answer(BASELINE))
    reader.understood["baseline", f"at z = {height:g} in the file"] = None
    return height


def fitted(triangles: Floats, reader: Reader) -> Floats:
    """Refuses a hull that does not lie where her particulars say."""
    size, solid = reader.size, Solid.from_triangles(triangles)
    low, high = solid.low, solid.high
    extent = (
        f"{figure(low[0])} to {high[0]:.2f} m forward of the AP, {high[1] - low[1]:.2f} m wide, "
        f"{figure(low[2])} to {high[2]:.2f} m above the baseline"
    )
    is_told = BASELINE.flag in reader.options.answers
    if fix := _misfit_in_plan(low, high, size) or _misfit_in_height(solid, size, is_told):
        raise InputError(f"the hull lies {extent}, which does not fit {fix}")
    if abs((width := high[1] - low[1]) - size.breadth) > 0.01 * size.breadth:
        reader.warnings.append(
            f"the hull is {width:.2f} m wide, but her breadth is {size.breadth:g} m; check both"
        )
    if high[2] < 0.98 * size.depth:
        reader.warnings.append(
            f"the hull ends {high[2]:.2f} m above the baseline, under her depth of "
            f"{size.depth:g} m; what is missing gives no buoyancy"
        )
    words = f"closed, {len(triangles)} faces, {solid.volume:.0f} m³, {extent}"
    reader.understood["hull", words] = None
    return triangles


def _misfit_in_plan(low: Floats, high: Floats, size: Particulars) -> str:
    if max(abs(low[0]), abs(high[0] - size.lpp)) > 0.25 * size.lpp:
        return f"lpp = {size.lpp:g}; check the unit, --x-origin and --x-positive"
    off_centre = abs(low[1] + high[1]) / 2 > 0.1 * size.breadth
    if not off_centre and 0.9 < (high[1] - low[1]) / size.breadth < 1.4:
        return ""
    fix = f"breadth = {size.breadth:g} about y = 0; "
    if max(abs(low[2] + size.breadth / 2), abs(high[2] - size.breadth / 2)) < 0.1 * size.breadth:
        return f"{fix}if its y points up, give --up y"
    return f"{fix}check her breadth, and export the hull with y = 0 on the centreline"


def _misfit_in_height(solid: Solid, size: Particulars, is_told: bool) -> str:
    low, high = solid.low[2], solid.high[2]
    under = solid.volume_below(_UP, 0.0) / solid.volume if low < 0 else 0.0
    if is_told and (under > _DEEPEST_KEEL or low > 0.1 * size.depth):
        return "a keel on the baseline; check --baseline, which is in the file's own unit and sign"
    if not is_told and (under > _KEEL or low > 0.01 * size.depth):
        return (
            "a keel on the baseline; give --baseline Z, the z of her moulded baseline in the "
            "file's own unit (0 if the hull is right as it lies)"
        )
    if high < 0.7 * size.depth:
        return f"depth = {size.depth:g}; give the hull up to the deck"
    return ""
