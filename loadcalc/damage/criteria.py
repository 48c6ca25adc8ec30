"""The survival criteria of MARPOL, the IBC and IGC Codes and the Load Line Convention."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from loadcalc.damage import residual
from loadcalc.damage.batch import STEEPEST_TRIM
from loadcalc.damage.residual import Residual
from loadcalc.damage.stages import FINAL
from loadcalc.damage.survival import StageSurvival, Survival
from loadcalc.model.check import Check, Criterion, Relation, Status
from loadcalc.model.damage import DamageRule

CLAUSES: dict[DamageRule | None, str] = {
    "marpol": "MARPOL I/28.3",
    "ibc": "IBC Code 2.9",
    "igc": "IGC Code 2.7",
    "load_line": "Load Line Convention 27(13)",
    None: "IACS UR L5",
}


def _criterion(id_: str, title: str, unit: str, formula: str) -> Criterion:
    return Criterion(
        id_,
        title,
        CLAUSES[None],
        unit,
        formula,
        category="damage",
        loaded_up_to=False,
        depends_on=("totals", "flooding"),
    )


AFLOAT = _criterion(
    "damage.afloat",
    "She floats when damaged",
    "",
    f"she comes to rest within {STEEPEST_TRIM:g}° of trim and 90° of heel",
)
OPENINGS = _criterion(
    "damage.openings",
    "Damaged: lowest opening",
    "m",
    "the height above the water of the lowest unprotected or weathertight opening",
)
HEEL = _criterion("damage.heel", "Damaged: heel", "°", "the heel at which she comes to rest")
RANGE = _criterion(
    "damage.range",
    "Damaged: range of GZ",
    "°",
    "from equilibrium until GZ vanishes or an unprotected opening immerses",
)
GZ_MAX = _criterion(
    "damage.gz_max", "Damaged: greatest GZ", "m", "the greatest GZ within 20° of that range"
)
AREA = _criterion("damage.area", "Damaged: area under GZ", "m·rad", "∫GZ dφ over the same 20°")
GM = _criterion("damage.gm", "Damaged: GM", "m", "upright, by lost buoyancy, less free surfaces")


def measured_criteria(rule: DamageRule | None) -> tuple[Criterion, ...]:
    return (OPENINGS, HEEL, RANGE, GZ_MAX, AREA, *([GM] if rule == "load_line" else []))


class Reading(NamedTuple):
    """One figure against its limit. With a `doubt`, it cannot be told whether it holds."""

    criterion: Criterion
    value: float
    relation: Relation
    limit: float
    case: str
    stage: int
    words: str = ""
    doubt: str = ""

    @property
    def margin(self) -> float:
        return self.value - self.limit if self.relation in "≥>" else self.limit - self.value

    @property
    def status(self) -> Status:
        if self.doubt:
            return "not_assessed"
        holds = self.margin > 0 if self.relation == ">" else self.margin >= -1e-9
        return "pass" if holds else "fail"

    @property
    def rank(self) -> tuple[int, float]:
        """The least is the worst. Rounded, so that of two equal cases the first governs."""
        return ("fail", "not_assessed", "pass").index(self.status), round(self.margin, 5)


def readings(case: str, survival: Survival, rule: DamageRule, has_openings: bool) -> list[Reading]:
    """Of every stage in which she floats, the final one first."""
    return [
        reading
        for stage in (survival.final, *survival.earlier)
        for side in stage.sides
        for reading in _readings(case, stage, side, rule, has_openings)
    ]


def _readings(
    case: str, stage: StageSurvival, side: Residual, rule: DamageRule, has_openings: bool
) -> Iterator[Reading]:
    at, towards = (case, stage.stage.number), f"to {side.side}"
    deck_is_dry = side.deck_height is not None and side.deck_height > 0
    if side.heights:
        height = min(side.heights)
        opening = stage.stage.flooding.openings[side.heights.index(height)]
        words = opening.name
        if height <= 0 and opening.leads_to:
            words += f", through which {opening.leads_to} floods"
        yield Reading(OPENINGS, height, ">", 0.0, *at, words)
    elif not has_openings:
        doubt = "" if deck_is_dry else "the deck may be under water; list her openings"
        words = "the deck edge, as no opening is listed"
        yield Reading(OPENINGS, side.deck_height or 0.0, ">", 0.0, *at, words, doubt)
    wet, dry = residual.HEELS[rule]
    unknown = side.deck_height is None and wet < abs(side.heel) <= dry
    doubt = "the limit depends on the deck edge; add it to [hull] deck_edge" if unknown else ""
    yield Reading(HEEL, abs(side.heel), "≤", dry if deck_is_dry else wet, *at, doubt=doubt)
    ends, through = towards, side.flooding_opening
    if through and side.flooding_angle is not None:
        rest = side.heel if side.side == "starboard" else -side.heel
        if side.flooding_angle <= rest + side.range + 1e-9:
            ends += f", ended by {through.name}"
    yield Reading(RANGE, side.range, "≥", residual.RANGE, *at, ends)
    yield Reading(GZ_MAX, side.gz_max, "≥", residual.LEVER, *at, towards)
    yield Reading(AREA, side.area, "≥", residual.AREA, *at, towards)
    if rule == "load_line" and stage.curve:
        yield Reading(GM, stage.curve.gm, ">", 0.0, *at)


def worst_readings(found: Sequence[Reading]) -> dict[str, Reading]:
    """By the criterion's id."""
    groups: dict[str, list[Reading]] = {}
    for reading in found:
        groups.setdefault(reading.criterion.id, []).append(reading)
    return {id_: min(group, key=lambda reading: reading.rank) for id_, group in groups.items()}


def place_words(case: str, stage: int) -> str:
    if case == "casualty":
        return "the casualty"
    return f"case {case}, {'final stage' if stage == FINAL else f'stage {stage}'}"


def under(rule: DamageRule | None, criterion: Criterion) -> Criterion:
    return replace(criterion, clause=CLAUSES[rule])


def check_of(reading: Reading, rule: DamageRule) -> Check:
    criterion = under(rule, reading.criterion)
    inputs = {
        "case": reading.case,
        "stage": "final" if reading.stage == FINAL else str(reading.stage),
    }
    place = place_words(reading.case, reading.stage)
    if reading.doubt:
        return criterion.not_assessed(f"{place}: {reading.doubt}", inputs)
    detail = ", ".join(filter(None, (place, reading.words)))
    return criterion.compare(reading.value, reading.relation, reading.limit, inputs, detail)
