"""Writes config/ships/bulker: a fictional 190 m geared bulk carrier of 56 000 t deadweight."""

from itertools import pairwise
from pathlib import Path

import numpy as np
from bulker_cargo import hold_cargo_keys, ship_cargo_keys
from bulker_conditions import conditions
from bulker_rules import rule_keys
from bulker_spaces import (
    COAMING_TOP,
    FORM,
    FRAME,
    HOLDS,
    TANK_TOP,
    HoldPlan,
    compartments,
    hold_solid,
    space_triangles,
    tanks,
)
from bulker_steel import fatigue_keys, midship_section
from ship_files import (
    SHIPS,
    Keys,
    hull_keys,
    lightship_keys,
    strength_keys,
    write_condition,
    write_csv,
    write_stl,
    write_toml,
)

from loadcalc.model.constants import SEA_WATER

DECK, COVER_TOP, FORECASTLE = FORM.depth, COAMING_TOP + 0.8, FORM.depth + 2.8
BREAK = FRAME(214)  # of the forecastle
CRANES = [plan.aft for plan in HOLDS[:-1]]
# Design masses in t: homogeneous at full draught, and in the loaded holds of alternate loading.
HOMOGENEOUS = {"H1": 10_000, "H2": 11_900, "H3": 11_900, "H4": 11_900, "H5": 10_800}
HEAVY = {"H1": 17_500, "H3": 20_000, "H5": 19_000}


def lightship(folder: Path) -> Keys:
    items = [
        (FRAME(10), FRAME(35), 1150.0, 8.5),  # machinery
        (FRAME(14), FRAME(34), 520.0, 25.0),  # deckhouse and funnel
        (FRAME(-4), FRAME(10), 130.0, 7.0),  # rudder, propeller and steering gear
        (FRAME(219), FRAME(238), 230.0, 17.5),  # forecastle, anchors and cables
        *((plan.hatch[0], plan.hatch[1], 130.0, COAMING_TOP + 0.3) for plan in HOLDS),
        *((x - 2, x + 2, 85.0, 29.0) for x in CRANES),
    ]
    return lightship_keys(folder, FORM, (7600.0, 9.4), items)


def silhouette() -> list[tuple[float, float]]:
    """Funnel, deckhouse, hatches with the cranes between them, and the forecastle."""
    blocks = [(FRAME(6), FRAME(13), 33.0), (FRAME(16), FRAME(34), 35.0)]
    blocks += [(plan.hatch[0], plan.hatch[1], COVER_TOP) for plan in HOLDS]
    blocks += [(x - 1.8, x + 1.8, 35.0) for x in CRANES]
    outline = [
        corner
        for aft, fore, top in sorted(blocks)
        for corner in ((aft, DECK), (aft, top), (fore, top), (fore, DECK))
    ]
    return [*outline, (BREAK, DECK), (BREAK, FORECASTLE), (FORM.ends[1], FORECASTLE)]


def mass_curve(folder: Path, plans: tuple[HoldPlan, ...]) -> str:
    """In the manner of CSR-B Ch 4 App 1, for one hold or two adjacent ones."""
    ids, full_draft = [plan.id for plan in plans], FORM.draft
    q = SEA_WATER * sum(hold_solid(plan).volume() for plan in plans) / (DECK - TANK_TOP)
    homogeneous = sum(HOMOGENEOUS[id_] for id_ in ids)
    if len(ids) == 1 and ids[0] in HEAVY:
        most = float(HEAVY[ids[0]])
        knee = full_draft - 0.1 * homogeneous / q
    else:
        most, knee = max(homogeneous, q * (DECK - TANK_TOP) / SEA_WATER), 0.67 * full_draft
    may_be_empty = len(ids) == 1 and ids[0] not in HEAVY
    empty_to = (0.83 if len(ids) == 1 else 0.75) * full_draft
    rows = []
    for state, slack in (("sea", 0.0), ("harbour", 0.15 * most)):
        drafts = np.unique([2.0, knee - slack / q, empty_to + slack / q, 14.0]).round(2)
        for draft in drafts[drafts <= 14]:
            least = 0.0 if may_be_empty else max(q * (draft - empty_to) - slack, 0.0)
            greatest = min(most, most + slack - q * (knee - draft))
            rows.append((state, draft, round(least, -1), round(greatest, -1)))
    if "H3" in ids:
        rows += [("ballast", draft, 0, round(most + 1000, -1)) for draft in (7.0, 10.5)]
    return write_csv(folder, f"holds/{'-'.join(ids)}_mass.csv", "state,draft_m,min_t,max_t", rows)


def hold(folder: Path, plan: HoldPlan) -> Keys:
    return {
        "id": plan.id,
        "name": f"No. {plan.number} hold",
        "mesh": write_stl(folder, f"holds/{plan.id}.stl", space_triangles(hold_solid(plan))),
        "flat_length": plan.fore - plan.aft - 3.2,
        "flat_breadth": sum(plan.flat),
        "bottom_breadth": round(2 * FORM.half_breadth((plan.aft + plan.fore) / 2, TANK_TOP), 2),
        "double_bottom": [f"DB{plan.number}P", f"DB{plan.number}S"],
        "mass_curve": mass_curve(folder, (plan,)),
        **({"ballast_hold": "sea"} if plan.number == 3 else {}),
        **hold_cargo_keys(folder, plan),
    }


def limits() -> Keys:
    bow = round(FORM.ends[1], 2)
    return {
        "min_draft_fwd": 4.0,
        "max_trim_stern": 3.5,
        "max_trim_head": 0.5,
        "max_list": 3.0,
        "mast_top": [FRAME(28), 46.0],
        "propeller": {"x": 3.6, "z": 3.3, "diameter": 6.0, "min_immersion": 100.0},
        "bridge": {
            "x": FRAME(33),
            "z": 33.8,
            "obstructions": [[HOLDS[0].hatch[1], COVER_TOP], [bow, FORECASTLE + 1.1]],
            "length_overall": round(FORM.ends[1] - FORM.ends[0], 2),
        },
    }


def openings() -> list[Keys]:
    places = (
        ("Engine room vent", FRAME(12), 7.5, 24.4, "ER"),
        ("Deckhouse door", FRAME(26), 11.0, 24.4, "ER"),
        ("Forecastle vent", FRAME(222), 4.0, 23.6, "BOSUN"),
    )
    sides = (("P", 1), ("S", -1))
    unprotected = [
        {"name": f"{name} {side}", "x": x, "y": sign * y, "z": z, "leads_to": space}
        for name, x, y, z, space in places
        for side, sign in sides
    ]
    return unprotected + [
        {"name": f"No. {plan.number} hatch {end} {side}", "x": x, "y": sign * plan.hatch[2]}
        | {"z": COAMING_TOP, "type": "weathertight", "leads_to": plan.id}
        for plan in HOLDS
        for end, x in (("aft", plan.hatch[0]), ("forward", plan.hatch[1]))
        for side, sign in sides
    ]


def ship(folder: Path) -> Keys:
    bulkheads = sorted({x for plan in HOLDS for x in (plan.aft, plan.fore)})
    read_out = sorted([FRAME(10), *bulkheads, *((a + b) / 2 for a, b in pairwise(bulkheads))])
    strength = strength_keys(
        folder, FORM, read_out, 1.3, side_thickness=23.0, flooded=True, intact_shear=0.755
    )
    strength["girder"]["cross_sections"] = [midship_section(folder)]
    deck_area, deck_x = FORM.deck()
    least_gm = ((2.0, 4.0), (4.5, 2.2), (7.0, 1.0), (10.0, 0.6), (12.0, 0.8), (13.5, 1.2))
    return {
        "name": "Practice bulker",
        "fictional": True,
        "particulars": {
            "lpp": FORM.lpp,
            "breadth": FORM.breadth,
            "depth": FORM.depth,
            "summer_draft": FORM.draft,
            "keel_thickness": 0.018,
            "bilge": "round",
            "bilge_keel_area": 44.0,
            "frames": FRAME.write(folder),
        },
        "hull": hull_keys(folder, FORM),
        "windage": {"profile": FORM.profile(silhouette())},
        "lightship": lightship(folder),
        "stability": {"min_gm": write_csv(folder, "min_gm.csv", "draft_m,gm_m", least_gm)},
        "limits": limits(),
        "icing": {"deck_area": round(deck_area, 0), "deck_centre": [round(deck_x, 1), 0.0, 20.0]},
        "strength": {"shear_correction": "csr-b", "flooded_holds": True, **strength},
        "opening": openings(),
        "draft_mark": [
            {"name": name, "x": x}
            for name, x in (("Aft", FRAME(12)), ("Midships", FORM.lpp / 2), ("Forward", FRAME(231)))
        ],
        "tank": tanks(folder),
        "hold": [hold(folder, plan) for plan in HOLDS],
        "compartment": compartments(folder),
        # SOLAS XII/4: any one hold, under the criteria of the Load Line Convention.
        "damage": {"criteria": "load_line"},
        "damage_case": [
            {"id": plan.id, "name": f"No. {plan.number} hold", "flooded": [plan.id]}
            for plan in HOLDS
        ],
        "hold_pair": [
            {"holds": [plan.id for plan in pair], "mass_curve": mass_curve(folder, pair)}
            for pair in pairwise(HOLDS)
        ],
        "fatigue": fatigue_keys(),
        **ship_cargo_keys(),
        "rules": rule_keys(BREAK, FORECASTLE),
    }


def main(folder: Path = SHIPS / "bulker") -> None:
    write_toml(folder, "ship.toml", ship(folder))
    for stem, keys in conditions().items():
        write_condition(folder, stem, keys)


if __name__ == "__main__":
    main()
