"""The lift plan: its terms, hooks, moments, curves and path."""

from loadcalc.lifting.criteria import WIND_AREA
from loadcalc.lifting.hooks import crane_hooks, hooks_of
from loadcalc.lifting.loss_of_load import LOSS
from loadcalc.lifting.report.curves import with_load_chart, without_load_chart
from loadcalc.lifting.report.views import plan_view, stern_view
from loadcalc.lifting.result import LiftingResult, LossResult, PathPoint, PathResult
from loadcalc.model.condition import Condition
from loadcalc.model.lifting import Lifting
from loadcalc.model.words import figure, heel_words
from loadcalc.report.blocks import TONES, Block, Cell, Column, Facts, Grid, Paragraph, Row, Section
from loadcalc.report.sections.summary import STATUS_WORDS
from loadcalc.result import Result
from loadcalc.ship import Ship

NO_PATH = "No path is saved, so only this point of the lift is checked."
_ONLY_THE_PRESENT_FAILS = (
    "Every planned stage passes. What fails is the state that the condition gives: its own boom "
    "position, load and ballast. If the lift has not begun, plan it again, or set hook_empty in "
    "[lifting]."
)
_NOT_BEGUN = (
    "The lift has not begun. The moments and curves below are for the empty hook. The load is "
    "checked at every point of the path, and the table of the path shows the result."
)
_WIND_BASIS = (
    "A_RL is the area under the righting lever, and A_HL is the area under the wind lever. The "
    "rule does not give the wind pressure or the range of A_HL. The program uses "
    "P = 504·(V/26)² Pa, a wind lever that does not change with heel, and one range for both areas."
)
_LOSS_RULE = (
    "Area 1 is the energy of the swing, and area 2 is the reserve that stops it. Area 2 must be "
    "greater than area 1. In exposed water it must be greater than 1.4 times area 1."
)
_LOSS_RULE_BY_LEVERS = (
    "Area 1 is the energy of the swing, and area 2 is the reserve that stops it. The check is on "
    "area 2 less area 1. This must be above zero, and in exposed water above 0.037 m·rad."
)


def lifting_section(ship: Ship, condition: Condition, result: Result) -> Section | None:
    if not ((lift := result.lifting) and condition.lifting):
        return None
    waits = condition.lifting.hook_empty
    blocks: list[Block | None] = [
        Paragraph(f"{_planned_words(ship, condition)}. {_NOT_BEGUN}") if waits else None,
        _only_the_present_fails(condition.lifting, result),
        Facts(_terms(condition.lifting)),
        hooks_grid(ship, lift),
        Facts((*_moments(lift), *(() if waits else _threshold(lift)), *_wind(lift))),
        Paragraph(_WIND_BASIS) if lift.wind else None,
        plan_view(ship, lift),
        stern_view(ship, result),
        with_load_chart(result, on_paper=True, hook_empty=waits),
        *(() if waits else _loss_blocks(lift, result)),
        *(path_blocks(lift.path) if lift.path else (Paragraph(NO_PATH),)),
    ]
    return Section("Lift plan", tuple(block for block in blocks if block))


def _loss_blocks(lift: LiftingResult, result: Result) -> list[Block | None]:
    chart = without_load_chart(lift, on_paper=True)
    return [chart, losses_grid(lift), *_loss_verdict(lift, result)]


def _planned_words(ship: Ship, condition: Condition) -> str:
    hooks = crane_hooks(hooks_of(ship, condition))
    loads = (f"{figure(hook.load + hook.rigging, 1)} t on {hook.gear.id}" for hook in hooks)
    return f"The planned lift: {' and '.join(loads)}"


def lift_words(ship: Ship, condition: Condition, lift: LiftingResult) -> str:
    """The loads and the terms of the lift, for a summary."""
    terms = condition.lifting
    assert terms is not None
    loads = " and ".join(
        f"{figure(hook.load_t, 1)} t on {hook.id}"
        + ("" if hook.outreach_m is None else f" at an outreach of {figure(hook.outreach_m, 1)} m")
        for hook in lift.hooks
    )
    stated = " ".join(f"{label}: {text}." for label, text in _terms(terms))
    path = "" if lift.path else f" {NO_PATH}"
    if terms.hook_empty:
        return f"{_planned_words(ship, condition)}. {stated}"
    return f"The lift: {loads or 'no load on a hook'}. {stated}{path}"


def _only_the_present_fails(terms: Lifting, result: Result) -> Paragraph | None:
    path = result.lifting.path if result.lifting else None
    fails = any(c.status == "fail" and "path" not in c.depends_on for c in result.checks)
    if terms.hook_empty or not (fails and path and all(p.verdict == "pass" for p in path.points)):
        return None
    return Paragraph(_ONLY_THE_PRESENT_FAILS, "warning")


def hooks_grid(ship: Ship, lift: LiftingResult) -> Grid:
    columns = (
        Column("Hook"),
        *(Column(title, "t", 1) for title in ("Load", "Rigging in it", "SWL")),
        Column("Outreach", "m", 1),
        Column("Slew", "°", 1),
        *(Column(f"Acts at {axis}", "m", 2) for axis in "xyz"),
    )
    rows = (
        Row(
            (
                *(hook.id, hook.load_t, hook.rigging_t, hook.swl_t, hook.outreach_m, hook.slew_deg),
                *(ship.axes.x_out(hook.x_m), ship.axes.y(hook.y_m), hook.z_m),
            )
        )
        for hook in lift.hooks
    )
    return Grid(columns, tuple(rows))


def losses_grid(lift: LiftingResult) -> Grid | None:
    columns = (
        Column("Hook"),
        Column("Heel after the loss"),
        Column("Area 1", "m·rad", 4),
        Column("Area 2", "m·rad", 4),
        Column("Area 2 ends at"),
    )
    rows = tuple(_loss_row(loss) for loss in (lift.loss, *lift.hook_losses) if loss)
    return Grid(columns, rows, "Loss of load") if rows else None


def _loss_verdict(lift: LiftingResult, result: Result) -> list[Paragraph]:
    """The areas alone mislead: in exposed water, area 2 can be the larger one and still fail."""
    if not (check := result.check(LOSS.id)):
        return []
    words = f"{STATUS_WORDS[check.status].upper()}  {check.summary}."
    rule = _LOSS_RULE_BY_LEVERS if lift.method == "lever" else _LOSS_RULE
    return [Paragraph(words, TONES[check.status]), Paragraph(rule)]


def point_words(point: PathPoint) -> Paragraph:
    tone = "plain" if point.verdict == "pass" else TONES[point.verdict]
    return Paragraph(f"{point.name}: {point.governing.summary}", tone)


def path_blocks(path: PathResult, every_point: bool = False) -> list[Block]:
    """The stops, and of the points between them the worst and those that do not pass."""
    worst = path.points[path.worst]
    shown = [
        p for p in path.points if every_point or p.is_stop or p is worst or p.verdict != "pass"
    ]
    columns = (
        Column("Point"),
        Column("Hoisted", "%", 0),
        *(Column(boom.crane, "m @ °", 1) for boom in worst.booms),
        Column("Heel"),
        Column("Verdict"),
        Column("Governs"),
    )
    rows = tuple(_point_row(point, point is worst) for point in shown)
    words = f"Worst of {len(path.points)} points on the path. {point_words(worst).text}"
    blocks: list[Block] = [Paragraph(words, TONES[worst.verdict]), Grid(columns, rows)]
    if worst.ballast_t:
        at_stages = {point.stage: point for point in path.points}.values()
        tanks = (Column(id_, "t", 1) for id_ in worst.ballast_t)
        masses = (Row((point.name, *point.ballast_t.values())) for point in at_stages)
        blocks.append(Grid((Column("Stage"), *tanks), tuple(masses), "Counter-ballast"))
    return blocks


def short_heel(heel: float | None) -> str:
    if heel is None:
        return "-"
    return heel_words(heel).replace(" to starboard", " stbd").replace(" to port", " port")


def _point_row(point: PathPoint, is_worst: bool) -> Row:
    booms = (f"{boom.outreach_m:.1f} @ {boom.slew_deg % 360:03.0f}" for boom in point.booms)
    verdict = point.verdict if point.verdict == "pass" else point.verdict.upper()
    cells: list[Cell] = [
        point.name,
        point.hoisted_percent,
        *booms,
        short_heel(point.heel_deg),
        verdict,
    ]
    tone = "plain" if point.verdict == "pass" else TONES[point.verdict]
    return Row((*cells, point.governing.title), tone, strong=is_worst)


def _loss_row(loss: LossResult) -> Row:
    hooks = " and ".join(loss.hooks)
    if loss.heel_deg is None or loss.end_deg is None:
        return Row((hooks, "never: she capsizes", None, None, ""), "fail")
    end = f"{heel_words(loss.end_deg)}: {loss.ended_by}"
    return Row((hooks, heel_words(loss.heel_deg), loss.area_1_mrad, loss.area_2_mrad, end))


def _terms(terms: Lifting) -> tuple[tuple[str, str], ...]:
    limits = {
        "Greatest wave height": (terms.wave_height, "m, significant"),
        "Greatest wind speed": (terms.wind_speed, "m/s"),
        "Longest duration": (terms.duration, "h"),
        "Greatest ship's speed": (terms.ship_speed, "kn"),
    }
    stated = {
        label: "" if value is None else f"{value:g} {unit}"
        for label, (value, unit) in limits.items()
    }
    stated["Traffic"] = terms.traffic
    return (
        ("Method", f"{terms.method}, in {terms.waters} water"),
        ("Made fast to a quay", "yes" if terms.moored else "no"),
        *((("Cargo", terms.cargo),) if terms.cargo else ()),
        *(
            (label, text or "NOT STATED")
            for label, text in stated.items()
            if text or terms.method == "limited"
        ),
    )


def _against(moment: float) -> str:
    return f"{figure(abs(moment), 0)} t·m {'adding to' if moment <= -0.5 else 'against'} it"


def _moments(lift: LiftingResult) -> tuple[tuple[str, str], ...]:
    return (
        (
            "Heeling moment",
            f"{figure(lift.heeling_moment_tm, 0)} t·m to {lift.side}, with the boom",
        ),
        ("Counter-ballast", _against(lift.counter_ballast_moment_tm)),
        ("Other weights", _against(lift.other_moment_tm)),
        ("Heeling lever HL", f"{figure(lift.hl_m, 3)} m · cos φ, from the load and the boom"),
        ("Net lever CHL1", f"{figure(lift.chl1_m, 3)} m · cos φ towards the lift, with the load"),
        ("Net lever CBHL2", f"{figure(lift.cbhl2_m, 3)} m · cos φ away from it, without the load"),
    )


def _threshold(lift: LiftingResult) -> tuple[tuple[str, str], ...]:
    threshold = "not known" if lift.threshold_tm is None else f"{figure(lift.threshold_tm, 0)} t·m"
    binds = {True: "yes", False: "no, but they are made", None: "not known"}
    return (
        ("Threshold moment", threshold),
        ("The load raises KG", f"{figure(lift.kg_rise_percent)} %"),
        ("Lift checks mandatory", binds[lift.mandatory]),
    )


def _wind(lift: LiftingResult) -> tuple[tuple[str, str], ...]:
    area = next((area for area in lift.areas if area.check == WIND_AREA.id), None)
    if not (lift.wind and area):
        return ()
    span = f"from {heel_words(area.from_deg)} to {heel_words(area.to_deg)}"
    return (
        ("Wind", f"P = {lift.wind.pressure_pa:.0f} Pa, lever {lift.wind.lever_m:.4f} m"),
        ("A_RL, A_HL", f"{area.area_mrad:.4f} and {lift.wind.area_mrad:.4f} m·rad, {span}"),
    )
