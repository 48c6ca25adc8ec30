"""Every check, at each arrival and departure, all along each passage, and at each berth."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from weakref import WeakKeyDictionary

from loadcalc.model.check import Check, Criterion, severity, verdict_of, worst
from loadcalc.model.condition import Condition
from loadcalc.model.coverage import SubjectCoverage, not_covered_in
from loadcalc.model.errors import InputError
from loadcalc.model.words import figure
from loadcalc.planning.progress import Progress, no_progress, part_of
from loadcalc.planning.spaces import capacity_mass
from loadcalc.result import Result
from loadcalc.sampling.levels import level_events
from loadcalc.sampling.sampler import Event, evenly, sample, shares_of
from loadcalc.ship import Ship
from loadcalc.voyage.berth import check_berth
from loadcalc.voyage.estimates import with_estimates
from loadcalc.voyage.evaluations import Evaluations
from loadcalc.voyage.itinerary import Call, Passage, Stretch, calls_of, start_of, voyage_of
from loadcalc.voyage.limits import limit_of, limit_of_the_stow
from loadcalc.voyage.notes import berth_notes, notes_of
from loadcalc.voyage.parcels import Shipment, brimful, mass_in_air, shipments_of
from loadcalc.voyage.result import CallResult, CheckAt, ParcelResult, PassageResult, VoyageResult
from loadcalc.voyage.stow import with_plain_stow
from loadcalc.voyage.unstated_burn import BURN, lacks_burn, with_trial_burn

INTAKE = Criterion(
    "voyage.intake.{}",
    "Tonnes of {} stowed",
    "The voyage",
    "t",
    "stowed ≥ the charter's minimum, or else the stated mass",
    category="target",
    loaded_up_to=True,
    depends_on=("inputs",),
)
_SAME = 0.05  # t
# The tab, the verdict strip, the signature and the report ask in turn about the same voyage.
_last: WeakKeyDictionary[Ship, list[tuple[Condition, VoyageResult]]] = WeakKeyDictionary()
_REMEMBERED = 4


def known_result(ship: Ship, condition: Condition) -> VoyageResult | None:
    return next((result for known, result in _last.get(ship, ()) if known == condition), None)


def remember(ship: Ship, condition: Condition, result: VoyageResult) -> VoyageResult:
    _last[ship] = [(condition, result), *_last.get(ship, ())][:_REMEMBERED]
    return result


def check_voyage(
    ship: Ship, condition: Condition, progress: Progress = no_progress
) -> VoyageResult:
    """Check the voyage that `condition` holds, as it is stowed. Raises InputError."""
    if known := known_result(ship, condition):
        return known
    stowed, notes = with_plain_stow(ship, condition)
    evaluations = Evaluations(ship, progress)
    result = with_estimates(evaluations, stowed, checked(evaluations, stowed, notes))
    if not result.limited_by:
        reached = limit_of_the_stow(shipments_of(ship, voyage_of(stowed)), result.calls)
        result = result.model_copy(update={"limited_by": reached})
    for other, found in _last.get(ship, ()):
        # Planning knows best which limit binds. A name or a sequence does not change it.
        if found.limited_by and _stow_alone(other) == _stow_alone(condition):
            result = result.model_copy(update={"limited_by": found.limited_by})
    return remember(ship, condition, result)


def _stow_alone(condition: Condition) -> Condition:
    voyage = voyage_of(condition).model_copy(update={"name": ""})
    for number in range(len(voyage.port)):
        voyage = voyage.with_port(number, sequence=None)
    return condition.changed(name="", voyage="", voyage_plan=voyage)


def checked(
    evaluations: Evaluations, condition: Condition, notes: Sequence[str] = ()
) -> VoyageResult:
    ship, voyage = evaluations.ship, voyage_of(condition)
    calls, shipments = calls_of(ship, condition), shipments_of(ship, voyage)
    start, found, results = start_of(ship, condition), list[CheckAt](), []
    in_port = [state for call in calls for state in (call.arrival, call.departure)]
    at_sea = [state for call in calls if call.passage for state in _at_sea(call.passage)]
    share_of_states = 0.2 if any(call.port.sequence for call in calls) else 0.9
    evaluations.prepare(
        in_port, at_sea, evaluations.done + (1 - evaluations.done) * share_of_states
    )
    begun = evaluations.done
    for number, call in enumerate(calls):
        evaluations.done = begun + (1 - begun) * number / len(calls)
        name, before = call.port.name, len(found)
        arrival, departure = evaluations.of(call.arrival), evaluations.of(call.departure)
        passage = call.passage and _passage(evaluations, call.passage, name)
        share = part_of(evaluations.progress, evaluations.done, 1.0)
        sequence, of_berth = check_berth(ship, call, share)
        of_cargo = [_intake(one) for one in shipments if one.load == number]
        found += [
            *(CheckAt(port=name, when="arrival", check=check) for check in arrival.checks),
            *(CheckAt(port=name, when="departure", check=c) for c in departure.checks),
            *(passage.lows if passage else ()),
            *(CheckAt(port=name, when="berth", check=c) for c in (*of_berth, *of_cargo)),
        ]
        verdict = verdict_of(at.check for at in found[before:])
        results.append(
            CallResult(
                port=name,
                verdict=verdict,
                arrival=arrival,
                departure=departure,
                passage=passage,
                sequence=sequence,
            )
        )
    of_burn: list[str] = []
    if verdict_of(at.check for at in found) != "fail":
        doubts, of_burn = _burn_tried(evaluations, condition, found)
        for number, doubt in doubts.items():
            found.append(doubt)
            results[number] = _in_doubt(results[number], doubt)
    parcels = [_parcel(ship, start, calls, one) for one in shipments]
    return VoyageResult(
        verdict=verdict_of(at.check for at in found),
        name=voyage.name or condition.voyage,
        intake_t=round(sum(parcel.mass_t for parcel in parcels), 3),
        shut_out_t=round(sum(parcel.shut_out_t for parcel in parcels), 3),
        limited_by=limit_of(ship, condition, shipments, results),
        parcels=tuple(parcels),
        calls=tuple(results),
        problems=_lows(at for at in found if at.check.status != "pass"),
        notes=(
            *notes,
            *of_burn,
            *notes_of(ship, condition, calls, shipments),
            *berth_notes(ship, results),
        ),
    )


def _burn_tried(
    evaluations: Evaluations, condition: Condition, found: Sequence[CheckAt]
) -> tuple[dict[int, CheckAt], list[str]]:
    """Of passages without a burn: by call, those where it could turn the verdict; and notes."""
    ship, ports = evaluations.ship, voyage_of(condition).port
    known = {at.check.id for at in found if at.check.status != "pass"}
    reasons: dict[int, str] = {}
    try:
        trial, burnt, short = with_trial_burn(ship, condition)
        reasons |= dict.fromkeys(short, "she has no fuel to spare for this passage")
        calls = calls_of(ship, trial) if burnt else []
    except InputError:
        burnt, calls = {}, []
        first = next(n for n, port in enumerate(ports) if n and lacks_burn(ship, port))
        reasons[first] = "a later passage could run out of fuel"
    for number in range(min(burnt, default=len(calls)), len(calls)):
        blamed, call = max(n for n in burnt if n <= number), calls[number]
        if blamed in reasons:
            continue
        assert call.passage
        checks = [
            *evaluations.of(call.arrival).checks,
            *evaluations.of(call.departure).checks,
            *(at.check for at in _passage(evaluations, call.passage, call.port.name).lows),
        ]
        if turned := [c for c in checks if c.status != "pass" and c.id not in known]:
            tonnes = figure(burnt[blamed], 0)
            reasons[blamed] = f"with {tonnes} t burnt she would not pass ({worst(turned).summary})"
    doubts = {
        number: CheckAt(
            port=ports[number].name,
            when="passage",
            check=BURN.not_assessed(f"it is not given, and {why}; give the days and the burn"),
        )
        for number, why in reasons.items()
    }
    notes = [
        f"No fuel burn is given for the passage to {ports[number].name}, so the figures are with "
        f"none burnt. The verdict is the same with {figure(tonnes, 0)} t burnt."
        for number, tonnes in burnt.items()
        if not reasons
    ]
    return doubts, notes


def _in_doubt(call: CallResult, doubt: CheckAt) -> CallResult:
    assert call.passage
    lows = {"verdict": "incomplete", "lows": _lows((*call.passage.lows, doubt))}
    passage = call.passage.model_copy(update=lows)
    return call.model_copy(update={"verdict": "incomplete", "passage": passage})


def _at_sea(passage: Passage) -> Iterator[Condition]:
    """The states with which the check of a passage begins."""
    for stretch in passage.stretches:
        for share in shares_of(_events(passage, stretch)):
            yield passage.on(_day(stretch, share), stretch.zone)


def _passage(evaluations: Evaluations, passage: Passage, port: str) -> PassageResult:
    def result_at(stretch: Stretch, share: float) -> Result:
        return evaluations.at_sea(passage.on(_day(stretch, share), stretch.zone))

    found, points, coverage = list[CheckAt](), 0, list[SubjectCoverage]()
    for stretch in passage.stretches:
        events, at = _events(passage, stretch), partial(result_at, stretch)
        results = sample(events, at, lambda r: r.checks, lambda check: not check.loaded_up_to)
        points += len(results)
        coverage += [subject for result in results.values() for subject in result.coverage]
        found += [
            CheckAt(port=port, when="passage", day=_day(stretch, share), check=check)
            for share, result in results.items()
            for check in result.checks
        ]
    return PassageResult(
        verdict=verdict_of(at.check for at in found),
        days=passage.days,
        burnt_t=sum(draw.rate * draw.days_within(passage.days) for draw in passage.draws),
        points=points,
        lows=_lows(found),
        not_covered=not_covered_in(coverage),
    )


def _day(stretch: Stretch, share: float) -> float:
    return stretch.last if share >= 1 else stretch.first + share * (stretch.last - stretch.first)


def _events(passage: Passage, stretch: Stretch) -> Iterator[Event]:
    """The middle, each change of tanks, and the levels at which a tank is at its worst."""
    ship, length = passage.ship, stretch.last - stretch.first
    for draw in passage.draws:
        first, last = max(draw.start, stretch.first), min(draw.dry, stretch.last)
        if first >= last:
            continue
        begins, lasts = (first - stretch.first) / length, (last - first) / length
        yield from (*evenly(2), Event.at(begins))
        for id_ in draw.masses:
            brim = capacity_mass(ship, passage.start, id_) or 1.0
            levels = (draw.left(day)[id_] / brim for day in (first, last))
            for event in level_events(ship, id_, next(levels), next(levels), True):
                yield Event(begins + event.first * lasts, begins + event.last * lasts)


def _lows(found: Iterable[CheckAt]) -> tuple[CheckAt, ...]:
    """Each check where it is at its worst, the gravest first."""
    lows: dict[str, CheckAt] = {}
    for at in sorted(found, key=lambda at: severity(at.check)):
        lows.setdefault(at.check.id, at)
    return tuple(lows.values())


def _intake(shipment: Shipment) -> Check:
    parcel, mass = shipment.parcel, shipment.mass
    if parcel.offered is not None and mass > (parcel.most or parcel.offered) + _SAME:
        raise InputError(
            f"its stow has {figure(mass, 1)} t, which is more than its "
            f"{figure(parcel.most or parcel.offered, 1)} t; correct one of them, or plan again",
            place=shipment.place,
        )
    if not mass and not parcel.required:
        return INTAKE.of(shipment.name).fails("none of it is stowed")
    short, advice = parcel.required - mass, "reduce the parcel, or give the charter's minimum"
    detail = f"{figure(short, 0)} t short; {advice}" if short > _SAME else ""
    stowed = parcel.required if abs(short) <= _SAME else mass
    return INTAKE.of(shipment.name).at_least(stowed, parcel.required, detail=detail)


def _parcel(ship: Ship, start: Condition, calls: Sequence[Call], one: Shipment) -> ParcelResult:
    volume = sum(
        ship.compartments[id_].capacity * mass / brimful(ship, start, id_, one.parcel)
        for id_, mass in one.stow.items()
    )
    short = (one.parcel.offered or 0.0) - one.mass
    return ParcelResult(
        name=one.name,
        mass_t=round(one.mass, 3),
        holds=dict(one.stow),
        shut_out_t=round(short, 3) if short > _SAME else 0.0,
        load=calls[one.load].port.name,
        discharge=calls[one.discharge].port.name,
        load_call=one.load,
        discharge_call=one.discharge,
        colour=one.colour,
        volume_m3=volume or None,
        mass_in_air_t=mass_in_air(ship, start, one),
    )
