"""Ballast and cargo advice."""

from collections.abc import Iterator

from loadcalc.model.check import Check
from loadcalc.model.planning import Arrival, Target
from loadcalc.model.words import figure, heel_words, trim_words
from loadcalc.planning import goals
from loadcalc.planning.advice.result import Advice, Move
from loadcalc.planning.linear.bounds import TABLES
from loadcalc.report.blocks import Block, Column, Facts, Grid, Paragraph, Row, Section
from loadcalc.report.sections.summary import tally
from loadcalc.result import Result
from loadcalc.stability.criteria import GM
from loadcalc.stability.draft_limits import LIST, TRIM
from loadcalc.strength.assessment import MOMENT, SHEAR

_SHOWN_UNMET = 8
_AMONG_THE_FIGURES = (SHEAR, MOMENT, GM, TRIM, LIST)
_ONLY_THE_END = (
    "Only the final condition is checked. The numbers in the table are not an order of loading. "
    "Plan a loading sequence before you start."
)


def advice_title(advice: Advice) -> str:
    return "Ballast advice" if advice.cargo_t is None else "Cargo advice"


def advice_section(advice: Advice) -> Section:
    blocks: list[Block] = [*advice_words(advice), Facts((("Target", target_words(advice.target)),))]
    if advice.moves:
        blocks += [moves_grid(advice), comparison_grid(advice)]
        blocks += [Paragraph(_ONLY_THE_END, "warning")] if advice.cargo_t is not None else []
    return Section(advice_title(advice), tuple(blocks))


def target_words(target: Target) -> str:
    in_hand = ", with healthy margins" if target.healthy else ""
    in_hand = f" with {target.margin:g} % in hand" if target.margin else in_hand
    parts = (
        f"every check passes{in_hand}",
        target.ballast_out and "all ballast out",
        target.arrival and _arrival_words(target.arrival),
        target.gm_min is not None and f"GM at least {target.gm_min:.2f} m",
        target.gm_max is not None and f"GM at most {target.gm_max:.2f} m",
        target.trim is not None and trim_words(target.trim),
        target.upright and "upright",
        target.max_draft is not None and f"no deeper than {target.max_draft:.2f} m",
        target.propeller is not None and f"propeller {target.propeller:g} % immersed",
        target.locked and f"locked: {', '.join(target.locked)}",
    )
    return "; ".join(part for part in parts if isinstance(part, str))


def _arrival_words(arrival: Arrival) -> str:
    burn = ", ".join(f"{source} {rate:g} t" for source, rate in arrival.burn.items())
    passage = f" after {arrival.days:g} days ({burn} a day)" if arrival.days else ""
    water = f" in water of {arrival.water_density:.3f} t/m³" if arrival.water_density else ""
    return f"even keel on arrival{passage}{water}"


def advice_words(advice: Advice) -> Iterator[Paragraph]:
    """The answer, and why if there is none."""
    if advice.met:
        checked = f"Checked against {advice.condition.state} limits: {tally(advice.after)}."
        yield Paragraph(f"{_work(advice) or 'Nothing needs to move'}. {checked}", "pass")
    else:
        fails = any(check.status != "not_assessed" for check in advice.unmet)
        nearest = f"The nearest: {work[0].lower()}{work[1:]}." if (work := _work(advice)) else ""
        yield Paragraph(
            f"NO PROPOSAL MEETS THE TARGET. {nearest or 'No move brings her nearer.'}",
            "fail" if fails else "warning",
        )
    yield from (Paragraph(note, "warning") for note in advice.notes)
    yield from _obstacles(advice)
    assessed = [check for check in advice.unmet if check.status != "not_assessed"]
    yield from map(_shortfall, assessed[:_SHOWN_UNMET])
    if (more := len(assessed) - _SHOWN_UNMET) > 0:
        yield Paragraph(f"And {more} more.", "fail")
    open_ = [check for check in advice.unmet if check.status == "not_assessed"]
    for reason in dict.fromkeys(check.detail for check in open_):
        ids = ", ".join(check.id for check in open_ if check.detail == reason)
        yield Paragraph(f"NOT ASSESSED  {ids}: {reason}", "warning")


def _work(advice: Advice) -> str:
    parts = []
    if advice.cargo_t is not None:
        parts.append(f"load {figure(advice.cargo_t, 0)} t of cargo")
    if tanks := [move for move in advice.moves if move.kind == "ballast"]:
        where = "1 tank" if len(tanks) == 1 else f"{len(tanks)} tanks"
        parts.append(f"pump {figure(advice.ballast_moved_t, 0)} t of ballast in {where}")
    return " and ".join(parts).capitalize()


def _obstacles(advice: Advice) -> Iterator[Paragraph]:
    titles = {check.id: check.title for check in (*advice.after.checks, *advice.unmet)}
    titles |= {
        TABLES: "The range of her tables",
        goals.TRIM.id: "The target trim",
        goals.LIST.id: "The target of upright",
        goals.DRAFT.id: "The target draught",
        goals.PROPELLER.id: "The target propeller immersion",
        goals.LEAST_GM.id: "The target's least GM",
        goals.MOST_GM.id: "The target's greatest GM",
    }
    conflict, fixed = (
        "; ".join(titles.get(id_, id_) for id_ in ids)
        for ids in (advice.conflict, advice.no_bearing)
    )
    if len(advice.conflict) > 1:
        yield Paragraph(f"These limits conflict: {conflict}.")
    elif conflict:
        yield Paragraph(f"Out of reach with what is free to move: {conflict}.")
    if fixed:
        yield Paragraph(f"No small move changes: {fixed}.")


def _shortfall(check: Check) -> Paragraph:
    if check.status == "pass":
        return Paragraph(f"MARGIN TOO SMALL  {check.summary} [{check.id}]", "warning")
    word = "MISSED" if check.category == "target" else "FAIL"
    return Paragraph(f"{word}  {check.summary} [{check.id}]", "fail")


def move_words(move: Move) -> str:
    if move.kind == "cargo":
        return "stow" if move.to_t else "leave empty"
    if move.slack:
        return "fill, slack" if move.to_t > move.from_t else "pump out, slack"
    return "press up" if move.to_t > move.from_t else "empty" if not move.to_t else "pump out"


def moves_grid(advice: Advice) -> Grid:
    columns = (
        *(Column("No.", decimals=0), Column("Space"), Column("Do"), Column("Change", "t", 1)),
        *(Column("From", "%", 1), Column("To", "%", 1), Column("To", "t", 1)),
        *((Column("GM then", "m", 2), Column("Heel then")) if advice.loll else ()),
    )
    rows = []
    for number, move in enumerate(advice.moves, 1):
        heel = "not known" if move.heel_deg is None else heel_words(move.heel_deg)
        figures = (move.to_t - move.from_t, move.from_percent, move.to_percent, move.to_t)
        after = (move.gm_m, heel) if advice.loll else ()
        rows.append(Row((number, move.id, move_words(move), *figures, *after)))
    return Grid(columns, tuple(rows))


def comparison_grid(advice: Advice) -> Grid:
    before, after = _figures(advice.before), _figures(advice.after)
    rows = [Row((name, before.get(name, "-"), after.get(name, "-"))) for name in before | after]
    for old in advice.before.problems[:_SHOWN_UNMET]:
        new = advice.after.check(old.id)
        if new and old.value is not None and not old.is_of(*_AMONG_THE_FIGURES):
            values = (f"{c.shown(c.value)}, limit {c.shown(c.limit)}" for c in (old, new))
            rows.append(Row((f"{old.title}, {old.unit}".rstrip(", "), *values)))
    last = "Proposed" if advice.met else "Nearest"
    return Grid((Column(""), Column("Now"), Column(last)), tuple(rows))


def outcome(advice: Advice) -> Paragraph:
    """The comparison's last column, for a small screen."""
    figures = _figures(advice.after)
    shown = {"Draught aft": "aft ", "Draught forward": "forward ", "Heel": "", "GM": "GM "}
    shown |= {"Shear": "SF ", "Bending": "BM "}
    words = (label + figures[name] for name, label in shown.items() if name in figures)
    return Paragraph(f"Then: {', '.join(words)}.")


def _figures(result: Result) -> dict[str, str]:
    figures = {
        "Verdict": result.verdict.upper(),
        "Displacement": f"{figure(result.totals.displacement_t, 0)} t",
    }
    if floating := result.floating:
        figures |= {
            "Draught aft": f"{floating.draft_aft_m:.2f} m",
            "Draught forward": f"{floating.draft_fwd_m:.2f} m",
            "Trim": trim_words(floating.trim_m),
            "Heel": "not known" if floating.heel_deg is None else heel_words(floating.heel_deg),
        }
    if result.stability:
        figures["GM"] = f"{figure(result.stability.gm_m)} m"
    for name, id_ in (("Shear", SHEAR.id), ("Bending", MOMENT.id)):
        if (check := result.check(id_)) and check.value is not None:
            figures[name] = f"{check.value:.1f} %"
    return figures
