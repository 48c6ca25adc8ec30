"""The displacement that six observed draughts show, and what the condition leaves unexplained."""

import math
from collections.abc import Iterator

from loadcalc.equilibrium import float_ship
from loadcalc.hull.interface import Hydrostatics, Waterline
from loadcalc.model.condition import Condition
from loadcalc.model.constants import SEA_WATER
from loadcalc.model.crosscheck import DraftReadings
from loadcalc.model.errors import Lost, NotAssessable
from loadcalc.model.frozen import frozen
from loadcalc.model.words import figure, heel_words, trim_words
from loadcalc.observed import draft_survey_rules as rules
from loadcalc.observed.result import DraftSurveyResult, MarkReading, Unexplained
from loadcalc.ship import Ship
from loadcalc.weighing.summary import WeightSummary
from loadcalc.weighing.weigh import weigh

_PLACES = ("Aft", "Midships", "Forward")
# A difference counts once it is this many times its uncertainty.
SIGNIFICANT = 2.0
# A hull does not bend by more than this share of its length.
MOST_BENDING = 1 / 600
# Readings look swapped if they are this far out, and swapping them fixes three quarters of it.
_SWAP_FROM, _SWAP_LEAVES = 0.15, 0.25


@frozen
class _Table:
    """The ship's even-keel hydrostatics at the quarter mean, in sea water."""

    displacement: float
    tpc: float
    lcf: float
    mct: float
    mct_change: float


def draft_survey(ship: Ship, condition: Condition, read: DraftReadings) -> DraftSurveyResult:
    """Raises NotAssessable outside her hydrostatics."""
    marks, notes = _marks(ship)
    lpp, size = ship.lpp, ship.data.particulars
    means, (aft, mid, fwd) = _means(read), moulded_drafts(ship, read)
    lean, heel = read.mid_starboard - read.mid_port, observed_heel(ship, read)
    sea = Waterline(lpp, rules.quarter_mean(aft, mid, fwd), aft - fwd, heel)

    table, sides = _even_keel(ship, sea.draft_mid), (mid - lean / 2, mid + lean / 2)
    low, high = (ship.hull.hydrostatics(side).tpc(SEA_WATER) for side in sides)
    first = rules.first_trim_correction(sea.trim, table.tpc, lpp / 2 - table.lcf, lpp)
    second = rules.second_trim_correction(sea.trim, table.mct_change, lpp)
    listed = rules.list_correction(sides, (low, high))
    in_sea_water = table.displacement + first + second + listed
    displacement = in_sea_water * read.density / SEA_WATER

    # Soundings are corrected for the trim and list that she really has.
    loading = weigh(ship, condition.changed(water_density=read.density), sea)
    trimmed = _at_its_trim(ship, sea)
    found = (trimmed.volume + listed / SEA_WATER) * read.density if trimmed else displacement
    if trimmed is None:
        notes += ("Her tables do not have this trim, so only the surveyor's corrections are used.",)
    expected = _expected(ship, loading)
    gap = _Gap(ship, loading, read, table, sea, found, marks[2] - marks[0])
    unexplained = gap.explained(trimmed, expected)
    readings = tuple(
        MarkReading(
            name=name,
            x_m=x,
            observed_m=mean,
            calculated_m=expected.draft_at(x) + size.keel_thickness if expected else None,
        )
        for name, x, mean in zip(_PLACES, marks, means, strict=True)
    )
    swapped, sag = _ends_look_swapped(readings), mid - (aft + fwd) / 2
    return DraftSurveyResult(
        marks=readings,
        draft_aft_m=aft,
        draft_mid_m=mid,
        draft_fwd_m=fwd,
        trim_m=sea.trim,
        heel_deg=heel,
        sag_m=sag,
        quarter_mean_m=sea.draft_mid,
        table_displacement_t=table.displacement,
        first_trim_correction_t=first,
        second_trim_correction_t=second,
        list_correction_t=listed,
        density=read.density,
        density_correction_t=displacement - in_sea_water,
        displacement_t=displacement,
        hull_correction_t=found - displacement,
        condition_displacement_t=loading.displacement,
        unexplained=unexplained,
        calculated_heel_deg=expected.heel if expected else None,
        swapped=swapped,
        warnings=(
            *_misreadings(ship, sea, expected, swapped, sag),
            *gap.warnings(unexplained, expected),
        ),
        notes=notes,
    )


def moulded_drafts(ship: Ship, read: DraftReadings) -> tuple[float, float, float]:
    """On the centreline: at the aft perpendicular, amidships and at the forward one."""
    keel = ship.data.particulars.keel_thickness
    return rules.at_perpendiculars([d - keel for d in _means(read)], _marks(ship)[0], ship.lpp)


def observed_heel(ship: Ship, read: DraftReadings) -> float:
    """In degrees to starboard, from the midship marks."""
    lean = read.mid_starboard - read.mid_port
    return math.degrees(math.atan(lean / ship.data.particulars.breadth))


def _means(read: DraftReadings) -> tuple[float, float, float]:
    return (
        (read.aft_port + read.aft_starboard) / 2,
        (read.mid_port + read.mid_starboard) / 2,
        (read.fwd_port + read.fwd_starboard) / 2,
    )


def _marks(ship: Ship) -> tuple[tuple[float, float, float], tuple[str, ...]]:
    """Of the marks in each third of her length, the nearest to its perpendicular."""
    lpp, found, notes = ship.lpp, [], []
    for third, place in enumerate(_PLACES):
        there = [m.x for m in ship.data.draft_mark if min(max(3 * m.x // lpp, 0), 2) == third]
        perpendicular = third * lpp / 2
        found.append(min((abs(x - perpendicular), x) for x in there or [perpendicular])[1])
        if not there:
            notes.append(place.lower())
    note = f"Her file has no draught mark {', '.join(notes)}: taken as read at the perpendicular."
    return (found[0], found[1], found[2]), (note,) if notes else ()


def _even_keel(ship: Ship, draft: float) -> _Table:
    level = ship.hull.hydrostatics(draft)
    if level.lcf is None or (mct := level.mct(SEA_WATER)) is None:
        raise NotAssessable("a survey needs lcf_m and mct_tm_per_cm; add them to her hydrostatics")
    # Within half a metre of a table's end, the change is taken on the side that it has.
    known = [(draft, mct)]
    for other in (draft - 0.5, draft + 0.5):
        try:
            known.append((other, ship.hull.hydrostatics(other).mct(SEA_WATER) or 0.0))
        except NotAssessable:
            continue
    (low, at_low), (high, at_high) = min(known), max(known)
    if low == high:
        raise NotAssessable("her hydrostatics cover too few draughts for a survey")
    change = (at_high - at_low) / (high - low)
    return _Table(level.volume * SEA_WATER, level.tpc(SEA_WATER), level.lcf, mct, change)


def _at_its_trim(ship: Ship, sea: Waterline) -> Hydrostatics | None:
    try:
        return ship.hull.hydrostatics(sea.draft_mid, sea.trim)
    except NotAssessable:
        return None


def _expected(ship: Ship, loading: WeightSummary) -> Waterline | None:
    """None where the condition as entered would not float, which a survey may well explain."""
    try:
        return float_ship(ship, loading).waterline
    except (Lost, NotAssessable):
        return None


def _looks_swapped(observed: float, calculated: float) -> bool:
    """Both are the one reading less the other."""
    miss = abs(observed - calculated)
    return miss > _SWAP_FROM and abs(observed + calculated) < _SWAP_LEAVES * miss


def _ends_look_swapped(marks: tuple[MarkReading, ...]) -> bool:
    aft, _, fwd = marks
    if aft.calculated_m is None or fwd.calculated_m is None:
        return False
    return _looks_swapped(aft.observed_m - fwd.observed_m, aft.calculated_m - fwd.calculated_m)


def _misreadings(
    ship: Ship, sea: Waterline, expected: Waterline | None, swapped: bool, sag: float
) -> Iterator[str]:
    if expected and swapped:
        yield (
            f"Forward and aft seem to be swapped: read {trim_words(sea.trim)}, calculated "
            f"{trim_words(expected.trim)}. Check the readings."
        )
    breadth = ship.data.particulars.breadth
    if expected and _looks_swapped(*(breadth * math.radians(w.heel) for w in (sea, expected))):
        yield (
            f"Port and starboard seem to be swapped: read {heel_words(sea.heel)}, calculated "
            f"{heel_words(expected.heel)}. Check the readings."
        )
    if abs(sag) > MOST_BENDING * ship.lpp:
        bend = "sag" if sag > 0 else "hog"
        yield (
            f"A {bend} of {abs(sag):.2f} m is too large for an undamaged hull. Check the readings."
        )


@frozen
class _Gap:
    """Between the ship as she floats, `found` t on `sea`, and the condition."""

    ship: Ship
    loading: WeightSummary
    read: DraftReadings
    table: _Table
    sea: Waterline
    found: float
    between_marks: float

    def explained(self, trimmed: Hydrostatics | None, expected: Waterline | None) -> Unexplained:
        known, (lcg, tcg, _), lcf = self.loading.displacement, self.loading.centre, self.table.lcf
        mass, error = self.found - known, self._mass_error
        trimming = self.found * (self._lcg(trimmed, expected) - lcf) - known * (lcg - lcf)
        heeling = self.found * self._tcg(trimmed) - known * tcg
        figures = Unexplained(
            mass_t=mass, error_t=error, trimming_moment_tm=trimming, heeling_moment_tm=heeling
        )
        if abs(mass) <= error:
            return figures
        x, (aft, fore) = lcf + trimming / mass, self.ship.hull.ends
        x_error = math.hypot(self._trimming_error, (x - lcf) * error) / abs(mass)
        if not aft - x_error <= x <= fore + x_error:
            return figures
        across = heeling / mass
        place = {
            "lcg_m": x,
            "lcg_error_m": x_error,
            "tcg_m": across if abs(across) <= 0.6 * self.ship.data.particulars.breadth else None,
            "near": self._spaces_at(x),
        }
        return figures.model_copy(update=place)

    def _where(self, x: float | None) -> str:
        if x is None:
            return ""
        # A small weight's place is so uncertain that it can come out beyond her ends.
        aft, fore = self.ship.hull.ends
        if aft <= x <= fore:
            return f", near {self.ship.axes.place(x)}"
        return f", towards the {'stern' if x < aft else 'bow'}"

    def warnings(self, gap: Unexplained, expected: Waterline | None) -> Iterator[str]:
        if abs(gap.mass_t) > SIGNIFICANT * gap.error_t:
            where = self._where(gap.lcg_m)
            more = "heavier" if gap.mass_t > 0 else "lighter"
            yield f"She is {figure(abs(gap.mass_t), 0)} t {more} than the condition{where}."
        explained = gap.lcg_m is not None and abs(gap.mass_t) > SIGNIFICANT * gap.error_t
        if not explained and abs(gap.trimming_moment_tm) > SIGNIFICANT * self._trimming_error:
            way = "forward" if gap.trimming_moment_tm > 0 else "aft"
            moment = figure(abs(gap.trimming_moment_tm), 0)
            yield (
                f"Her trim shows {moment} t·m more {way} than entered: a weight is in the wrong "
                "place."
            )
        if expected and not (explained and gap.tcg_m is not None):
            miss = math.radians(self.sea.heel - expected.heel) * self.ship.data.particulars.breadth
            if abs(miss) > SIGNIFICANT * math.sqrt(2) * max(self.read.reading_error, 0.01):
                yield (
                    f"The readings show {heel_words(self.sea.heel)}, the calculation "
                    f"{heel_words(expected.heel)}: a weight is in the wrong place, or GM is not "
                    "as entered."
                )

    @property
    def _mass_error(self) -> float:
        # Each of the quarter mean's three draughts is the mean of two readings.
        draft = self.read.reading_error * math.sqrt((1 + 36 + 1) / 2) / 8
        by_density = self.found * self.read.density_error / self.read.density
        return math.hypot(100 * self.table.tpc * draft, by_density)

    @property
    def _trimming_error(self) -> float:
        return 100 * self.table.mct * self.read.reading_error * self.ship.lpp / self.between_marks

    def _lcg(self, trimmed: Hydrostatics | None, expected: Waterline | None) -> float:
        if trimmed is None:
            level = self.ship.hull.hydrostatics(self.sea.draft_mid)
            return level.lcb - 100 * self.table.mct * self.sea.trim / self.table.displacement
        # Taken as a change from her calculated trim, which cancels the habits of a booklet.
        calculated = _at_its_trim(self.ship, expected) if expected else None
        offset = self.loading.centre[0] - self._over_buoyancy(calculated) if calculated else 0.0
        return self._over_buoyancy(trimmed) + offset

    def _over_buoyancy(self, hull: Hydrostatics) -> float:
        rise = 0.0 if hull.kb is None else self.loading.centre[2] - hull.kb
        return hull.lcb + rise * hull.waterline.trim / self.ship.lpp

    def _tcg(self, trimmed: Hydrostatics | None) -> float:
        hull, loading = trimmed or self.ship.hull.hydrostatics(self.sea.draft_mid), self.loading
        gm = hull.kmt - loading.centre[2] - loading.free_surface_moment / self.found
        slope = math.tan(math.radians(self.sea.heel))
        return -slope * (gm + (0.0 if hull.kb is None else hull.kmt - hull.kb) * slope**2 / 2)

    def _spaces_at(self, x: float) -> str | None:
        spaces = self.ship.compartments
        there = [
            id_
            for id_ in (*self.ship.holds, *self.ship.tanks)
            if spaces[id_].ends[0] <= x <= spaces[id_].ends[1]
        ]
        return ", ".join(there) or None
