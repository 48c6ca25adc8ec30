"""What a type A tank needs whatever its cargo (ClassNK Part N 4.21, IGC Code 4.21)."""

from functools import partial

from loadcalc.gas.pressure import FLAT_WALL_PRESSURE
from loadcalc.model.check import Check, Criterion, Findings, not_applicable, not_covered
from loadcalc.model.gas_tank import GasTank
from loadcalc.rules.clause import clause, given, judged
from loadcalc.rules.keys import TypeATanks
from loadcalc.rules.structure import Structure

PRESSURE = clause(
    "tank_pressure.{}", "{} design pressure", "ClassNK Part N 4.21.1-1", "bar", "P0 < 0.7"
)
BARRIER = clause(
    "secondary_barrier",
    "Secondary barrier",
    "ClassNK Part N 4.21.1-2",
    "",
    "a full one for a cargo that boils below −10 °C",
)
STRESS = clause(
    "tank_stress.{}",
    "{} girder stress",
    "ClassNK Guidance N4.21.3-4",
    "N/mm²",
    "σc ≤ the lesser of the table's shares of Re and Rm",
)
_SHARES = {"ferritic": (0.79, 0.53), "austenitic": (0.84, 0.42), "aluminium": (0.79, 0.42)}
_KEY = "[rules.type_a]"


def gas_findings(structure: Structure) -> Findings:
    tanks = {t.id: t.gas for t in structure.ship.data.tank if t.gas and t.gas.type == "A"}
    if not tanks:
        return not_applicable("Type A gas tanks", "She has none.", "ship.rules.type_a")
    keys = structure.keys.type_a
    found = judged({BARRIER: partial(_barrier, keys)})
    for id_, tank in tanks.items():
        clauses = {PRESSURE: partial(_pressure, tank), STRESS: partial(_stress, keys, tank)}
        found += judged(clauses, id_)
    why = "They need a direct calculation. Plates and stiffeners are checked with each condition."
    return found + not_covered("Supports, accidental loads and buckling of type A tanks", why)


def _barrier(keys: TypeATanks, criterion: Criterion) -> Check:
    if keys.secondary_barrier == "full":
        return criterion.passes("she has a full one")
    if (boiling := given(keys.boiling_point, "boiling_point", _KEY)) >= -10:
        return criterion.passes(f"a cargo that boils at {boiling:g} °C needs none")
    given(keys.secondary_barrier, "secondary_barrier", _KEY)
    return criterion.fails(f"a cargo that boils at {boiling:g} °C needs a full one")


def _pressure(tank: GasTank, criterion: Criterion) -> Check:
    stated = tank.structure.design_pressure if tank.structure else tank.design_pressure
    design = max(given(stated, "design_pressure", "[tank.gas]"), tank.design_pressure or 0.0)
    return criterion.compare(design, "<", FLAT_WALL_PRESSURE)


def _stress(keys: TypeATanks, tank: GasTank, criterion: Criterion) -> Check:
    steel = given(tank.structure, "structure", "[tank.gas]")
    of_yield, of_tensile = _SHARES[given(keys.material, "material", _KEY)]
    allowed = min(of_yield * steel.yield_strength, of_tensile * steel.tensile_strength)
    return criterion.at_most(given(keys.stress, "stress", _KEY), allowed)
