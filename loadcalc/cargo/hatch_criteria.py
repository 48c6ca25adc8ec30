"""The criteria for a loaded hatch cover."""

from loadcalc.model.check import Criterion


def _criterion(name: str, title: str, clause: str, unit: str, formula: str) -> Criterion:
    return Criterion(
        f"hatch.{{}}.{name}",
        title,
        f"ClassNK C {clause}, UR S21",
        unit,
        formula,
        category="cargo",
        loaded_up_to=False,
        depends_on=("contents",),
    )


SPREAD = _criterion(
    "spread", "Distributed load on {}", "4.10.2.3", "kN/m²", "Pcargo·(1 + aV) ≤ the approved load's"
)
POINT = _criterion(
    "point", "Point load on {}", "4.10.2.3", "kN", "Ps·(1 + aV) ≤ the approved load's"
)
TOTAL = _criterion(
    "total",
    "All cargo on {}",
    "4.10.2.3",
    "t",
    "Σ masses ≤ approved distributed load × cover's area",
)
GIRDERS = _criterion(
    "girders",
    "Girders of {}",
    "14.6.5.5",
    "%",
    "bending and shear of the strip under the cargo ≤ those under the approved distributed load",
)
FOOTPRINT = _criterion(
    "footprint",
    "Weight on {}",
    "4.10.2.3",
    "t",
    "a weight with no size given ≤ the approved point load",
)
STACK = _criterion(
    "stack",
    "Stack pressing on {}",
    "4.10.2.4",
    "kN",
    "Bz = 9.81·(M/2)·(1 + aV)·(0.45 + 0.42·hm/b) ≤ the approved Bz",
)
UPLIFT = _criterion(
    "uplift",
    "Stack lifting {}",
    "4.10.2.4",
    "kN",
    "−Az = 9.81·(M/2)·(1 + aV)·(0.42·hm/b − 0.45) ≤ the approved uplift",
)
RACKING = _criterion(
    "stack_side", "Stack pushing across {}", "4.10.2.4", "kN", "By = 2.4·M ≤ the approved By"
)
CORNER = _criterion(
    "corner", "Stack's corner on {}", "4.10.2.4", "kN", "9.81·(M/4)·(1 + aV) ≤ the approved stack's"
)
LENGTHWISE = _criterion(
    "stoppers_lengthwise",
    "Stoppers of {}, lengthwise",
    "4.10.5.1 and 4.10.6",
    "kN",
    "max(0.2·g·(cover + cargo), wave load on an end)",
)
ATHWARTSHIPS = _criterion(
    "stoppers_athwartships",
    "Stoppers of {}, athwartships",
    "4.10.5.1 and 4.10.6",
    "kN",
    "max(0.5·g·(cover + cargo), wave load on a side)",
)
PADS = _criterion(
    "pads",
    "Bearing pads of {}",
    "4.10.5.2",
    "N/mm²",
    "load on the most loaded quarter/its pads' area ≤ d·Pn",
)
PLATE = _criterion(
    "plate",
    "Top plate of {}",
    "14.6.5.2",
    "mm",
    "t ≥ max(0.0158·Fp·s·√(P/(0.95·σY)), 0.01·s, 6)",
)
MODULUS = _criterion("modulus", "Stiffeners of {}", "14.6.5.3", "cm³", "Z ≥ P·s·l²/(fbc·σa)")
SHEAR = _criterion("shear", "Stiffener webs of {}", "14.6.5.3", "cm²", "A ≥ 8.7e-3·P·s·l/σa")
