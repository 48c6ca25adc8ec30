"""A hatch's coamings, with their stiffeners and stays (ClassNK Part C 14.6.9.2)."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from loadcalc.cargo.scope import faces_the_bow, is_type_2
from loadcalc.model.check import Check, Criterion, Findings, Inputs, attempt, worst
from loadcalc.model.hatches import HatchCover
from loadcalc.rules.arrangement import forecastle_shelter
from loadcalc.rules.clause import clause, given, judged
from loadcalc.rules.covers import in_hatch, wave_loads
from loadcalc.rules.keys import Coaming
from loadcalc.rules.structure import Structure
from loadcalc.steel.corrosion import stiffener_of

_SOURCE = "ClassNK Part C 14.6.9.2"
PLATE = clause(
    "coaming_plate.{}",
    "{} coaming plate",
    f"{_SOURCE}-1",
    "mm",
    "type 1: t ≥ max(0.0142·s·√(PA/(0.95·σY)), 6 + L/100); "
    "type 2: t ≥ max(0.016·s·√(Pcoam/(0.95·σY)), 9.5)",
)
SNIPED = clause(
    "coaming_sniped.{}",
    "{} coaming at sniped ends",
    f"{_SOURCE}-2",
    "mm",
    "gross t ≥ 19.6·√(PA·s·(l − 0.0005·s)/(1000·σY))",
)
MODULUS = clause(
    "coaming_modulus.{}",
    "{} coaming stiffener",
    f"{_SOURCE}-3",
    "cm³",
    "type 1: Z ≥ PA·s·l²/(fbc·σY); type 2: Z ≥ 1.21·Pcoam·s·l²/(fbc·1.16·σY)",
)
SHEAR = clause(
    "coaming_shear.{}",
    "{} coaming stiffener web",
    f"{_SOURCE}-3",
    "cm²",
    "A ≥ 0.01·PA·s·l/σY, and 1.35 times that if sniped",
)
STAY_MODULUS = clause(
    "stay_modulus.{}", "{} coaming stay", f"{_SOURCE}-5", "cm³", "Z ≥ HC²·sC·P/(1.9·σY)"
)
STAY_WEB = clause(
    "stay_web.{}", "{} coaming stay web", f"{_SOURCE}-5", "mm", "t ≥ 2·HC·sC·P/(σY·h)"
)
# On a type 2 ship's coaming, and on the front of No. 1 without a forecastle (4.10.2.2-2).
GREEN_SEA, GREEN_SEA_AT_THE_BOW = 220.0, 290.0


@dataclass(frozen=True)
class _Face:
    """One wall of a coaming under its pressure. `name` is that of its steel."""

    structure: Structure
    name: str
    coaming: Coaming
    side: str
    pressure: float
    type_2: bool

    @property
    def _where(self) -> tuple[Inputs, str]:
        return {"P, kN/m²": self.pressure, "type": "2" if self.type_2 else "1"}, self.side

    @property
    def _stiffener_load(self) -> float:
        """P·s·l/σY, with s in mm."""
        coaming = self.coaming
        steel = stiffener_of(coaming, "coaming").yield_stress or coaming.yield_stress
        return self.pressure * 1000 * coaming.spacing * coaming.span / steel

    def plate(self, criterion: Criterion) -> Check:
        length = min(self.structure.rule.length, 300.0)
        factor, least = (16.0, 9.5) if self.type_2 else (14.2, 6 + length / 100)
        stress = 0.95 * self.coaming.yield_stress
        needed = max(factor * self.coaming.spacing * math.sqrt(self.pressure / stress), least)
        thickness = self.structure.thickness(f"{self.name}.plate")
        return criterion.at_least(thickness, needed, *self._where)

    def sniped(self, criterion: Criterion) -> Check:
        """A gross figure, which wastage is allowed to fall below."""
        coaming = self.coaming
        field = coaming.spacing * max(coaming.span - coaming.spacing / 2, 0.0)
        needed = 19.6 * math.sqrt(self.pressure * field / coaming.yield_stress)
        needed = needed if coaming.ends == "sniped" else 0.0
        return criterion.at_least(coaming.thickness, needed, *self._where)

    def modulus(self, criterion: Criterion) -> Check:
        clamped = self.coaming.ends == "clamped"
        fbc = (16 if clamped else 12) * 1.16 / 1.21 if self.type_2 else 12 if clamped else 8
        needed = self._stiffener_load * self.coaming.span / fbc
        has = self.structure.modulus(self.name, self.coaming, "coaming")
        return criterion.at_least(has, needed, *self._where)

    def shear(self, criterion: Criterion) -> Check:
        needed = self._stiffener_load / 100 * (1.35 if self.coaming.ends == "sniped" else 1.0)
        has = self.structure.shear_area(self.name, self.coaming, "coaming")
        return criterion.at_least(has, needed, *self._where)

    def stay_modulus(self, criterion: Criterion) -> Check:
        stays, coaming = in_hatch(self.coaming.stays, "the coaming's stays"), self.coaming
        moment = coaming.height**2 * 1000 * stays.spacing * self.pressure
        has = stays.modulus * self.structure.share_left(f"{self.name}.stay")
        return criterion.at_least(has, moment / (1.9 * coaming.yield_stress), *self._where)

    def stay_web(self, criterion: Criterion) -> Check:
        stays, coaming = in_hatch(self.coaming.stays, "the coaming's stays"), self.coaming
        force = coaming.height * 1000 * stays.spacing * self.pressure
        needed = 2 * force / (coaming.yield_stress * stays.depth)
        has = self.structure.thickness(f"{self.name}.stay")
        return criterion.at_least(has, needed, *self._where)


def coaming_findings(structure: Structure, cover: HatchCover) -> Findings:
    """Each check is that of the wall which has the least in hand."""
    checks = {
        PLATE: _Face.plate,
        MODULUS: _Face.modulus,
        STAY_MODULUS: _Face.stay_modulus,
        STAY_WEB: _Face.stay_web,
    }
    if not is_type_2(structure.ship):
        hatch = structure.keys.hatch_of(cover.id)
        checks[SHEAR] = _Face.shear
        if any(wall and wall.ends == "sniped" for wall in (hatch.coaming, hatch.front_coaming)):
            checks[SNIPED] = _Face.sniped
    clauses = {c: partial(_worst_face, structure, cover, check) for c, check in checks.items()}
    return judged(clauses, cover.id)


def _worst_face(
    structure: Structure,
    cover: HatchCover,
    check: Callable[[_Face, Criterion], Check],
    criterion: Criterion,
) -> Check:
    def under(at_the_bow: bool) -> Check:
        faces = _faces(structure, cover, at_the_bow)
        return worst(attempt(criterion, partial(check, face, criterion)) for face in faces)

    exposed, missing = _is_exposed(structure, cover)
    found = under(bool(exposed))
    if exposed is None and found.status == "pass" and under(True).status == "fail":
        return criterion.not_assessed(f"it passes only behind a forecastle; {missing}")
    return found


def _is_exposed(structure: Structure, cover: HatchCover) -> tuple[bool | None, str]:
    """Whether its front meets the bow's green sea. Where that is not known, what would tell."""
    ship = structure.ship
    foremost = max(ship.data.hatch_cover, key=lambda other: other.x_fwd)
    if cover.x_fwd <= foremost.x_aft:
        return False, ""
    if faces_the_bow(ship, cover):
        return True, ""
    shelter = forecastle_shelter(structure)
    return {"pass": False, "fail": True}.get(shelter.status), shelter.detail


def _faces(structure: Structure, cover: HatchCover, at_the_bow: bool) -> Iterator[_Face]:
    hatch = structure.keys.hatch_of(cover.id)
    usual = in_hatch(hatch.coaming, "coaming")
    type_2 = given(is_type_2(structure.ship), "ship_type", "[cargo]")
    for side in ("front", "side", "aft"):
        key, coaming = "coaming", usual
        if side == "front" and hatch.front_coaming:
            key, coaming = "front_coaming", hatch.front_coaming
        if type_2:
            pressure = GREEN_SEA_AT_THE_BOW if at_the_bow and side == "front" else GREEN_SEA
        else:
            top = cover.z - given(cover.depth, "depth", "[[hatch_cover]]")
            pressure = wave_loads(structure, cover, top - coaming.height / 2)[side]
        yield _Face(structure, f"{cover.id}.{key}", coaming, side, pressure, type_2)
