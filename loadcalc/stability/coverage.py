"""What the draught and stability checks leave out, and why."""

from collections.abc import Iterator

from loadcalc.hull.outfit import mirrored
from loadcalc.model.check import Findings, not_applicable, not_covered, not_used
from loadcalc.model.condition import Condition
from loadcalc.model.constants import SEA_WATER
from loadcalc.model.ship import ShipData
from loadcalc.ship import Ship
from loadcalc.stability.unmeasured import names_of, with_assumed_sizes
from loadcalc.weighing.summary import WeightSummary

_GROUPS = {
    "load_line": (
        "Load line",
        ("ship.particulars.summer_draft", "ship.load_line", "condition.zone"),
    ),
    "is": (
        "General intact criteria",
        tuple(
            f"ship.stability.{key}"
            for key in ("wide_ship", "wide_ship_accepted", "gz_past_flooding")
        ),
    ),
    "weather": (
        "Weather criterion",
        ("ship.windage", "ship.particulars.bilge", "ship.particulars.bilge_keel_area"),
    ),
}
_AT_SEA = {
    "min_draft_fwd": "minimum draught forward",
    "max_trim_stern": "trim by the stern",
    "max_trim_head": "trim by the head",
    "propeller": "propeller immersion",
    "bridge": "visibility from the bridge",
}


def stability_coverage(ship: Ship, loading: WeightSummary) -> Findings:
    data, condition = ship.data, loading.condition
    parts = (*_criteria(data), *_hull(data), *_drafts(data, condition), *_marks(data, condition))
    return sum((*parts, *_on_deck(ship, loading)), Findings())


def _criteria(data: ShipData) -> Iterator[Findings]:
    for group, (what, keys) in _GROUPS.items():
        if group in data.not_required:
            why = "The ship's file lists it under not_required."
            yield not_applicable(what, why, "ship.not_required", *keys)
    choices = data.stability
    yield not_covered(
        "Criteria for special ships",
        "Those for passengers, timber deck cargo, towing and anchor handling are not computed.",
    )
    if choices.gz_past_flooding:
        why = "The ship's file says that her approved booklet uses GZ beyond that angle."
        what = "The end of the GZ curve at the downflooding angle"
        yield not_applicable(what, why, "ship.stability.gz_past_flooding")
    if choices.wide_ship_accepted and not choices.wide_ship:
        why = "It has an effect only together with wide_ship."
        yield not_used("wide_ship_accepted", why, "ship.stability.wide_ship_accepted")
    if data.windage and data.windage.pressure < 504:
        why = f"The ship's file gives {data.windage.pressure:g} Pa in place of the Code's 504 Pa."
        yield not_covered("Wind in unrestricted service", why, "ship.windage.pressure")
    if data.particulars.bilge == "sharp" and data.particulars.bilge_keel_area:
        why = "A sharp bilge already has the lowest roll factor."
        yield not_used("Bilge keels", why, "ship.particulars.bilge_keel_area")


def _hull(data: ShipData) -> Iterator[Findings]:
    hull = data.hull
    if not data.unprotected_openings and hull.flooding_angles is None:
        why = (
            "The ship's file has no unprotected openings, so she is taken as weathertight at "
            "every heel."
        )
        yield not_covered("Downflooding", why, "ship.opening", "ship.hull.flooding_angles")
    if hull.mesh is None:
        return
    if mirrored(data.unprotected_openings):
        why = "None is listed on this side, so those of the other side are mirrored."
        yield not_covered("Openings on one side", why, "ship.opening")
    if "density" in hull.model_fields_set:
        why = "It is for a booklet's tables, and this hull is a mesh."
        yield not_used("The density in [hull]", why, "ship.hull.density")


def _drafts(data: ShipData, condition: Condition) -> Iterator[Findings]:
    limits, names = data.limits, {**_AT_SEA, "max_list": "limit of list"}
    due = names if condition.state == "sea" else ("max_list",)
    for key in (key for key in due if getattr(limits, key) is None):
        why = f"The ship's file has no {key} in [limits]."
        yield not_covered(names[key].capitalize(), why, f"ship.limits.{key}")
    if condition.state == "sea":
        yield from _assumed_limits(data)
    else:
        why = f"She is in harbour, so these do not apply: {', '.join(_AT_SEA.values())}."
        keys = (f"ship.limits.{key}" for key in _AT_SEA)
        yield not_applicable("Limits at sea", why, "condition.state", *keys)
    if condition.max_draft is None:
        why = "The condition gives no greatest draught."
        yield not_applicable("The port's draught limit", why, "condition.max_draft")
    if condition.max_air_draft is None and limits.max_air_draft is None:
        why, air = "Neither the ship nor the condition gives a limit.", "max_air_draft"
        yield not_applicable("Air draught", why, f"ship.limits.{air}", f"condition.{air}")
    if condition.max_draft is not None and not data.particulars.keel_thickness:
        why = "The ship's file gives no keel thickness, so the deepest draught is moulded."
        yield not_covered("The keel plate", why, "ship.particulars.keel_thickness")
    yield not_covered(
        "Hog, sag and squat", "Draughts are those of a straight hull at rest in still water."
    )


def _assumed_limits(data: ShipData) -> Iterator[Findings]:
    propeller, bridge = data.limits.propeller, data.limits.bridge
    if propeller and "min_immersion" not in propeller.model_fields_set:
        why = f"The ship's file gives no min_immersion, so {propeller.min_immersion:g} % is used."
        key = "ship.limits.propeller.min_immersion"
        yield not_covered("Her own limit for propeller immersion", why, key)
    if bridge and bridge.length_overall is None:
        why = "The ship's file gives no length_overall, so lpp is used in its place."
        key = "ship.limits.bridge.length_overall"
        yield not_covered("Visibility by her length overall", why, key)


def _marks(data: ShipData, condition: Condition) -> Iterator[Findings]:
    if "load_line" in data.not_required:
        return
    marks = ("tropical", "winter", "winter_north_atlantic")
    why = (
        f"She is taken to be in the {condition.zone.replace('_', ' ')} zone, in water of "
        f"{condition.water_density:.3f} t/m³."
    )
    idle = [f"ship.load_line.{mark}" for mark in marks if mark != condition.zone]
    if condition.water_density == SEA_WATER:
        idle += ["ship.load_line.fresh_water_allowance", "condition.water_density"]
    if condition.zone == "summer":
        idle.append("condition.zone")
    yield not_applicable("The marks for other zones and waters", why, *idle)
    used: list[str] = [condition.zone] if condition.zone != "summer" else []
    used += ["fresh_water_allowance"] if condition.water_density != SEA_WATER else []
    if derived := [key for key in used if getattr(data.load_line, key) is None]:
        why = f"The ship's file has no {' or '.join(derived)}, so the Convention's rule is used."
        yield not_covered(
            "Assigned zone marks and fresh water allowance",
            why,
            *(f"ship.load_line.{k}" for k in derived),
        )


def _on_deck(ship: Ship, loading: WeightSummary) -> Iterator[Findings]:
    if not loading.condition.icing:
        why = "The condition does not include icing."
        yield not_applicable("Icing", why, "condition.icing", "ship.icing")
    if blocks := with_assumed_sizes(ship, loading):
        why = (
            f"No top is given for {names_of(list(blocks.values()))}. Wind, visibility and air "
            "draught are not assessed where a block of that height would make them fail."
        )
        keys = ("condition.weight.z_top", "condition.weight.windage_area")
        yield not_covered("The size of weights above the deck", why, *keys)
