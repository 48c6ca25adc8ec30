"""Steel coils against a hold's approved table, or else against its plates and stiffeners."""

import math
from functools import cached_property

import numpy as np

from loadcalc.cargo import motions
from loadcalc.cargo.motions import Motions
from loadcalc.cargo.particulars import RuleParticulars
from loadcalc.cargo.result import CoilResult
from loadcalc.cargo.scope import outside_csr
from loadcalc.cargo.stowage import coil_floor_area, stow_height
from loadcalc.equilibrium import Equilibrium
from loadcalc.model.cargo import Coils
from loadcalc.model.check import Check, Criterion, attempt
from loadcalc.model.compartments import Hold
from loadcalc.model.constants import GRAVITY, Vector
from loadcalc.model.errors import NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.model.table import Table, require_within
from loadcalc.section.material import rule_yield
from loadcalc.ship import Ship
from loadcalc.steel import coil_scantlings, corrosion
from loadcalc.steel.members import HoldPanel, HopperPanel

TABLE = Criterion(
    "coils.{}.table",
    "Coil in {}",
    "Approved coil table",
    "t",
    "the table's mass for this stow",
    category="cargo",
    loaded_up_to=False,
    depends_on=("contents",),
)
ROOM = Criterion(
    "coils.{}.room",
    "Number of coils in {}",
    "Geometry of the stow",
    "coils",
    "cargo/coil ≤ tiers × mean floor area/(diameter × length)",
    category="stowage",
    loaded_up_to=False,
    depends_on=("contents",),
)
_PLATE = "t ≥ K1·√(a·F/(λp·RY))"
_MODULUS = "w ≥ K3·a·F/(8·λs·RY)"
_SHEAR = "A ≥ 5e-3·a·F/(τa·sin φ)"
_SEC_1, _SEC_2 = "CSR-B Ch 6 Sec 1", "CSR-B Ch 6 Sec 2"
BOTTOM = (
    Criterion(
        "coils.{}.bottom_plate",
        "Tank top of {}",
        f"{_SEC_1} 2.7.2",
        "mm",
        _PLATE,
        category="cargo",
        loaded_up_to=False,
        depends_on=("contents",),
    ),
    Criterion(
        "coils.{}.bottom_modulus",
        "Tank top stiffeners of {}",
        f"{_SEC_2} 2.5.2",
        "cm³",
        _MODULUS,
        category="cargo",
        loaded_up_to=False,
        depends_on=("contents",),
    ),
    Criterion(
        "coils.{}.bottom_shear",
        "Tank top webs of {}",
        f"{_SEC_2} 2.5.2",
        "cm²",
        _SHEAR,
        category="cargo",
        loaded_up_to=False,
        depends_on=("contents",),
    ),
)
HOPPER = (
    Criterion(
        "coils.{}.hopper_plate",
        "Hopper plate of {}",
        f"{_SEC_1} 2.7.3",
        "mm",
        _PLATE,
        category="cargo",
        loaded_up_to=False,
        depends_on=("contents",),
    ),
    Criterion(
        "coils.{}.hopper_modulus",
        "Hopper stiffeners of {}",
        f"{_SEC_2} 2.5.3",
        "cm³",
        _MODULUS,
        category="cargo",
        loaded_up_to=False,
        depends_on=("contents",),
    ),
    Criterion(
        "coils.{}.hopper_shear",
        "Hopper webs of {}",
        f"{_SEC_2} 2.5.3",
        "cm²",
        _SHEAR,
        category="cargo",
        loaded_up_to=False,
        depends_on=("contents",),
    ),
)


def assess_coils(
    ship: Ship, hold: Hold, coils: Coils, equilibrium: Equilibrium | None
) -> tuple[CoilResult, tuple[Check, ...]]:
    """Without `equilibrium` she is taken at her scantling draught, with the rule's GM."""
    if (table := hold.coil_table) is not None:
        approved = TABLE.of(hold.id)
        checks = [attempt(approved, lambda: approved.at_most(coils.mass, _approved(table, coils)))]
    else:
        stow = _Stow(ship, hold, coils, equilibrium)
        checks = stow.checks(hold.inner_bottom, "inner_bottom", BOTTOM)
        checks += stow.checks(hold.hopper, "hopper", HOPPER)
        if why := outside_csr(ship):
            checks = [_for_guidance(check, why) for check in checks]
    heaviest = governing = None
    if all(check.status != "not_assessed" for check in checks):
        heaviest, governing = min((_heaviest(check, coils), check.id) for check in checks)
    figures = CoilResult(
        hold=hold.id,
        coil_t=coils.mass,
        length_m=coils.length,
        tiers=coils.tiers,
        dunnages=coils.dunnages,
        heaviest_t=heaviest,
        governed_by=governing,
    )
    return figures, tuple(checks)


def room_check(ship: Ship, hold: Hold, coils: Coils, mass: float) -> Check:
    """More coils than the declared tiers hold would stand in a tier that was not checked."""
    criterion = ROOM.of(hold.id)

    def check() -> Check:
        area = coil_floor_area(coils, ship.compartments[hold.id])
        most = coils.tiers * area / (coils.diameter * coils.length)
        return criterion.at_most(mass / coils.mass, most, {"mean floor area, m²": area})

    return attempt(criterion, check)


def _for_guidance(check: Check, why: str) -> Check:
    """Outside its scope the rule can still warn, but it approves nothing."""
    if check.status != "pass":
        return check
    detail = f"{why}; give the hold its approved coil_table"
    return check.model_copy(update={"status": "not_assessed", "detail": detail, "margin": None})


def _heaviest(check: Check, coils: Coils) -> float:
    """The coil that would use up this check: a plate's need grows with the root of the mass."""
    assert check.value is not None and check.limit is not None
    if check.unit == "t":
        return check.limit
    return coils.mass * (max(check.value, 0.0) / check.limit) ** (2 if check.unit == "mm" else 1)


def _approved(table: Table, coils: Coils) -> float:
    """Between two lengths the lesser mass: it jumps where a dunnage leaves the panel."""
    alike = (table["tiers"] == coils.tiers) & (table["dunnages"] == coils.dunnages)
    if "key_coil" in table and coils.tiers == 1:
        alike &= (table["key_coil"] != 0) == coils.key_coil
    if not alike.any():
        raise NotAssessable(
            f"{table.file} has no such stow: {coils.tiers} high on {coils.dunnages} dunnages"
        )
    lengths, masses = table["length_m"][alike], table["mass_t"][alike]
    require_within(coils.length, lengths.min(), lengths.max(), "length_m", table.file)
    below = lengths[lengths <= coils.length + 1e-6].max()
    above = lengths[lengths >= coils.length - 1e-6].min()
    return float(masses[np.isin(lengths, (below, above))].min())


# Less than these is a figure in radians or in g.
_LEAST_MOTIONS = {
    "speed": (1.0, "knots"),
    "roll_angle": (2.0, "degrees"),
    "pitch_angle": (1.0, "degrees"),
    "vertical_acceleration": (1.0, "m/s²"),
    "hopper_acceleration": (2.0, "m/s²"),
}


def _require_motion(stated: float | None, key: str, at_rest: float = 0.0) -> None:
    least, unit = _LEAST_MOTIONS[key]
    if stated is not None and stated < max(least, at_rest):
        gravity = ", with gravity" if at_rest else ""
        raise NotAssessable(
            f"her file gives {key} as {stated:g}, which is too little for a ship at sea; "
            f"give it in {unit}{gravity}"
        )


@frozen
class _Stow:
    ship: Ship
    hold: Hold
    coils: Coils
    equilibrium: Equilibrium | None

    def checks(
        self, panel: HoldPanel | None, key: str, criteria: tuple[Criterion, ...]
    ) -> list[Check]:
        plate, modulus, shear = (criterion.of(self.hold.id) for criterion in criteria)
        try:
            loaded = self._loaded(panel, key)
        except NotAssessable as reason:
            return [criterion.not_assessed(reason) for criterion in (plate, modulus, shear)]
        return [
            attempt(plate, lambda: loaded.plate(plate)),
            attempt(modulus, lambda: loaded.modulus(modulus)),
            attempt(shear, lambda: loaded.shear(shear)),
        ]

    def _loaded(self, panel: HoldPanel | None, key: str) -> "_LoadedPanel":
        if panel is None:
            raise NotAssessable(f"its steel is not known; give the hold {key} or coil_table")
        if panel.framing != "longitudinal":
            raise NotAssessable("the rule covers longitudinal framing only; give a coil_table")
        hold, bearing = self.hold, coil_scantlings.bearing(self.coils, panel.span)
        if isinstance(panel, HopperPanel):
            factor, slope = coil_scantlings.hopper_factor(self.coils), math.radians(panel.angle)
            at_rest = GRAVITY * math.cos(slope)
            _require_motion(hold.hopper_acceleration, "hopper_acceleration", at_rest)
            acceleration = hold.hopper_acceleration or self._motions.on_hopper(self._centre, slope)
        else:
            factor, stated = coil_scantlings.bottom_factor(self.coils), hold.vertical_acceleration
            _require_motion(stated, "vertical_acceleration")
            acceleration = (
                self._motions.on_inner_bottom(self._centre) if stated is None else GRAVITY + stated
            )
        mass = 1000 * self.coils.mass * factor * bearing.coils
        additions = corrosion.hold_additions(self.ship, panel)
        return _LoadedPanel(panel, key, additions, bearing, mass, acceleration)

    @cached_property
    def _rule(self) -> RuleParticulars:
        return RuleParticulars(self.ship)

    @cached_property
    def _centre(self) -> Vector:
        """Where the rule takes the accelerations (Ch 6 Sec 1 2.7.1 bis1)."""
        compartment, rule = self.ship.compartments[self.hold.id], self._rule
        aft, fore = (end - rule.aft_end for end in compartment.ends)
        x = aft + (0.75 if (aft + fore) / 2 > 0.45 * rule.length else 0.25) * (fore - aft)
        # Bh is the breadth at the top of the hoppers, where the hold is widest.
        breadth = self.ship.data.particulars.breadth
        if compartment.solid:
            widest = (12 * compartment.max_inertia / (fore - aft)) ** (1 / 3)
            breadth = min(max(widest, self.hold.bottom_breadth or 0.0), breadth)
        return x, float(breadth) / 4, compartment.floor + stow_height(self.coils) / 2

    @cached_property
    def _motions(self) -> Motions:
        rule, stated, size = self._rule, self.ship.data.cargo, self.ship.data.particulars
        draft, gm = rule.scantling_draft, motions.COIL_GM * size.breadth
        if self.equilibrium:
            draft, gm = self.equilibrium.upright.waterline.draft_mid, max(gm, self.equilibrium.gm)
        period = motions.roll_period(motions.COIL_GYRATION * size.breadth, gm)
        roll, pitch = stated.roll_angle, stated.pitch_angle
        _require_motion(roll, "roll_angle")
        _require_motion(pitch, "pitch_angle")
        if roll is None:
            roll = motions.roll_angle(period, size.breadth, size.bilge_keel_area > 0)
        if pitch is None:
            _require_motion(rule.speed, "speed")
            pitch = motions.pitch_angle(rule.length, rule.block, rule.speed)
        return Motions(
            rule.length,
            draft / rule.scantling_draft,
            min(size.depth / 4 + draft / 2, size.depth / 2),
            stated.acceleration_parameter
            or motions.acceleration_parameter(rule.length, rule.block),
            math.radians(pitch),
            math.radians(roll),
            period,
        )


@frozen
class _LoadedPanel:
    """`mass` is the rule's F, in kg."""

    panel: HoldPanel
    key: str
    additions: corrosion.Additions
    bearing: coil_scantlings.DunnageBearing
    mass: float
    acceleration: float

    def plate(self, criterion: Criterion) -> Check:
        panel, share = self.panel, self._share(self.panel.lambda_p, "lambda_p")
        k1 = coil_scantlings.plate_coefficient(
            panel.span, panel.spacing, self.bearing.loaded_length
        )
        strength = rule_yield(panel.yield_stress)
        needed = coil_scantlings.plate_thickness(k1, self._force, share * strength)
        inputs = {"K1": k1, "λp": share, "RY, N/mm²": strength, "tc, mm": self.additions.plate}
        net = panel.thickness - self.additions.plate
        return criterion.at_least(net, needed, {**self._inputs, **inputs})

    def modulus(self, criterion: Criterion) -> Check:
        stiffener = corrosion.stiffener_of(self.panel, self.key)
        share = self._share(self.panel.lambda_s, "lambda_s")
        strength = rule_yield(stiffener.yield_stress or self.panel.yield_stress)
        needed = coil_scantlings.stiffener_modulus(self.bearing.k3, self._force, share * strength)
        inputs = {"K3, m": self.bearing.k3, "λs": share, "RY, N/mm²": strength}
        net = corrosion.net_modulus(self.panel, stiffener, self.additions)
        return criterion.at_least(net, needed, {**self._inputs, **inputs})

    def shear(self, criterion: Criterion) -> Check:
        stiffener = corrosion.stiffener_of(self.panel, self.key)
        strength = rule_yield(stiffener.yield_stress or self.panel.yield_stress)
        needed = coil_scantlings.stiffener_shear_area(self._force, strength, stiffener.web_angle)
        inputs = {"RY, N/mm²": strength, "tc, mm": self.additions.stiffener}
        net = corrosion.net_shear_area(stiffener, self.additions)
        return criterion.at_least(net, needed, {**self._inputs, **inputs})

    def _share(self, share: float | None, name: str) -> float:
        if share is None:
            raise NotAssessable(f"the hull girder's stress is not known; add {name} to {self.key}")
        return share

    @property
    def _force(self) -> float:
        return self.mass * self.acceleration

    @property
    def _inputs(self) -> dict[str, float]:
        return {
            "n2": self.bearing.points,
            "l′, m": self.bearing.loaded_length,
            "F, kg": self.mass,
            "a, m/s²": self.acceleration,
        }
