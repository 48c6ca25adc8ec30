"""From the best trial to advice: the moves in a safe order, or why there is no answer."""

from collections.abc import Iterator

from loadcalc.evaluation import evaluate, evaluate_some
from loadcalc.model.condition import Condition
from loadcalc.model.constants import FULL
from loadcalc.planning import coverage
from loadcalc.planning.advice.aims import aim_checks
from loadcalc.planning.advice.health import thin_note
from loadcalc.planning.advice.preferences import CARGO_TOTAL
from loadcalc.planning.advice.result import Advice, Move
from loadcalc.planning.advice.search import AdviceSearch, Candidate
from loadcalc.planning.linear.bounds import heeling_lever
from loadcalc.planning.linear.effects import Effects
from loadcalc.planning.observed import unexplained, with_observations
from loadcalc.planning.spaces import contents_of, is_known, with_masses
from loadcalc.result import Result
from loadcalc.ship import Ship

_LOLL = (
    "GM is negative, so her heel is a loll. Lower G first. Make the moves in this order, one tank "
    "at a time. Never correct a loll by moving weight to the high side. The low side is filled "
    "before the high side, so her heel may grow at first. If she heels to the opposite side from "
    "the calculated one, swap port and starboard."
)
_UNEXPLAINED = (
    "What was observed does not agree with the condition, and moving ballast cannot correct "
    "that. Find the missing weight and enter it, then ask again. The proposal keeps the "
    "readings until then."
)
_STEPS = "The steps of her sequence are not part of this advice. Check them again after it."


def advice_from(
    search: AdviceSearch, best: Candidate, condition: Condition, before: Result
) -> Advice:
    ship, moves = search.ship, list(_moves(search, before, best.result))
    loll = _lolls(ship, before, best.result)
    if loll:
        moves = list(_out_of_a_loll(search, moves, before, best.result))
    conflict, no_bearing = _obstacles(search, best)
    holds = [row.mass_t for row in best.result.holds if row.id in search.masses]
    open_checks, proposal = unexplained(ship, condition), condition
    notes = [_LOLL] * loll + [_UNEXPLAINED] * bool(open_checks)
    notes += _notes(search, condition, best.result)
    aims = list(aim_checks(ship, search.target, best.condition, best.result))
    missed = (*best.unmet, *(check for check, _ in aims if check.status != "pass"), *open_checks)
    notes += [note for _, note in aims if note]
    if best.result.verdict == "pass" and not open_checks:
        notes += thin_note(ship, search.target, best.result)
    if moves or holds:
        proposal = best.condition.changed(sequence=condition.sequence)
        proposal = with_observations(proposal, condition) if open_checks else proposal
    return Advice(
        met=not missed,
        target=search.target,
        moves=tuple(moves),
        ballast_moved_t=sum(abs(m.to_t - m.from_t) for m in moves if m.kind == "ballast"),
        cargo_t=sum(holds) if holds else None,
        loll=loll,
        unmet=missed,
        conflict=conflict,
        no_bearing=no_bearing,
        notes=tuple(notes),
        before=before,
        after=evaluate(ship, proposal) if proposal.is_observed else best.result,
        condition=proposal,
    )


def _moves(search: AdviceSearch, before: Result, after: Result) -> Iterator[Move]:
    for old, new in zip((*before.holds, *before.tanks), (*after.holds, *after.tanks), strict=True):
        if (
            old.id in search.masses
            and abs(new.volume_m3 - old.volume_m3) + abs(new.mass_t - old.mass_t) > 0.01
        ):
            is_tank = old.id in search.ship.tanks
            yield Move(
                id=old.id,
                kind="ballast" if is_tank else "cargo",
                from_t=old.mass_t,
                to_t=new.mass_t,
                from_percent=old.percent,
                to_percent=new.percent,
                slack=is_tank and 0 < new.percent < 100 * FULL,
            )


def _lolls(ship: Ship, before: Result, after: Result) -> bool:
    """Where she capsizes there is no GM, but G then lies above the corrected ship's metacentre."""
    if before.floating:
        return before.floating.loll
    totals, lost = (
        before.totals,
        any(c.category == "afloat" for c in before.checks if c.status == "fail"),
    )
    height = totals.vcg_m + totals.fsm_tm / totals.displacement_t
    return lost and after.floating is not None and height > after.floating.kmt_m


def _out_of_a_loll(
    search: AdviceSearch, moves: list[Move], before: Result, after: Result
) -> Iterator[Move]:
    """What raises GM comes first: on the centreline, then to the low side, then to the high."""
    if any(move.kind == "cargo" for move in moves):
        yield from moves
        return
    ship, condition, effects = search.ship, search.start, Effects(search.ship, search.start)
    floating = before.floating or after.floating
    assert floating is not None
    to_starboard = (before.floating and before.floating.heel_deg) or heeling_lever(before)

    def turn(move: Move) -> tuple[bool, int, float]:
        mass, _, across, up = (effects.of(move.id, move.to_t) - effects.of(move.id, move.from_t))[
            :4
        ]
        gain = mass * floating.kmt_m - up
        central = abs(across) < 0.02 * ship.data.particulars.breadth * abs(mass)
        return gain <= 0, 0 if central else 1 if across * to_starboard < 0 else 2, -gain

    for move in sorted(moves, key=turn):
        search.progress(0.99)
        condition = with_masses(ship, condition, {move.id: move.to_t})
        result = evaluate_some(ship, [condition], ())[0]
        gm = result.stability.gm_m if result.stability else None
        heel = result.floating.heel_deg if result.floating else None
        yield move.model_copy(update={"gm_m": gm, "heel_deg": heel})


def _obstacles(search: AdviceSearch, best: Candidate) -> tuple[tuple[str, ...], tuple[str, ...]]:
    if not best.unmet or (programme := search.programme_at(best)) is None:
        return (), ()
    fixed = [
        check.id
        for check in best.unmet
        if check.margin is not None and not programme.has_bearing_on(check.id)
    ]
    conflict = [id_ for id_ in programme.conflict(keep=[CARGO_TOTAL]) if id_ != CARGO_TOTAL]
    return tuple(conflict), tuple(fixed)


def _notes(search: AdviceSearch, condition: Condition, after: Result) -> Iterator[str]:
    ship = search.ship
    if search.start.state != condition.state:
        yield "She is to sail with this cargo, so the proposal uses the sea limits."
    for id_, contents in contents_of(ship, search.start).items():
        if id_ in ship.tanks and ship.tanks[id_].kind == "ballast" and not is_known(contents):
            yield f"{id_} is not changed, because its level is not known. Sound it."
    if search.first.unmet and not search.spaces:
        yield "No ballast tank is free to be moved."
    if condition.sequence and condition.sequence.step:
        yield _STEPS
    moves_cargo = any(id_ in ship.holds for id_ in search.masses)
    yield from map(coverage.in_words, coverage.of_plan(condition, after, moves_cargo).omissions)
