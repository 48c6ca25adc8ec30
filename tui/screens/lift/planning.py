"""The Lift tab's questions: heaviest load, counter-ballast, a path, and the report."""

from collections.abc import Mapping
from functools import partial

from loadcalc.evaluation import evaluate
from loadcalc.files.toml import validated
from loadcalc.lifting.hooks import crane_hooks
from loadcalc.lifting.planning.counter_ballast import CounterBallast, counter_ballast, heel_bound
from loadcalc.lifting.planning.heaviest import heaviest_load
from loadcalc.lifting.planning.planner import ballasted_path, before_the_lift, over_the_cargo, route
from loadcalc.lifting.planning.point import LiftPoint, Progress
from loadcalc.lifting.report.answers import ballast_section, heaviest_section
from loadcalc.lifting.report.booklet import lift_report_sections
from loadcalc.model.errors import InputError
from loadcalc.model.lifting import BoomPosition, Stage
from loadcalc.model.numbers import parse_number
from loadcalc.report.assembly import stamped
from loadcalc.report.blocks import Report, Section
from loadcalc.report.text import section_lines
from tui.dialogs.dialog import Choices, Menu, Notice
from tui.dialogs.export import export_form, with_self_test
from tui.dialogs.form import Field, Form, remembering
from tui.host import Editor

_AIMS = ("upright", "the least pumping")
_STATES = ("not lifted yet", "on the hook, as entered")
_WAYS = ("the shorter way", "the longer way")


def ask_heaviest(host: Editor) -> None:
    point = _point(host)
    point.crane_hook()

    def work(progress: Progress) -> list[Section]:
        as_it_is = heaviest_load(point, progress=lambda share: progress(share / 2))
        sections = [heaviest_section(point, as_it_is, False)]
        try:
            found = heaviest_load(point, True, progress=lambda share: progress((1 + share) / 2))
        except InputError:
            # She has no tanks for counter-ballast.
            return sections
        return [*sections, heaviest_section(point, found, True)]

    title = "Heaviest safe load"
    host.run_long(title, work, lambda sections: host.open_dialog(Notice(title, *sections)))


def ask_ballast(host: Editor) -> None:
    def submit(texts: Mapping[str, str]) -> None:
        point = _point(host)
        bound, upright = _bound(point, texts), texts["aim"] == _AIMS[0]
        host.run_long(
            "Counter-ballast",
            lambda progress: counter_ballast(point, bound, _tanks(texts), upright, progress),
            partial(_offer_ballast, host),
        )

    fields = (*_ballast_fields(_point(host)), Field("aim", "Aim at", choices=_AIMS))
    host.open_dialog(Form("Counter-ballast", remembering(fields), submit))


def ask_path(host: Editor) -> None:
    ship, point = host.bench.ship, _point(host)
    point.crane_hook()
    hooks = crane_hooks(point.hooks)
    now = [hook.position for hook in hooks]
    ends = {"Pick up": over_the_cargo(ship, host.bench.condition) or now, "Set down": now}
    fields = [
        Field(f"{end} {n} {key}", f"{end}: {hook.gear.id} {key}", unit, f"{getattr(at, key):g}")
        for end, positions in ends.items()
        for n, (hook, at) in enumerate(zip(hooks, positions, strict=True))
        for key, unit in (("outreach", "m"), ("slew", "°"))
    ]
    fields += [
        Field("vcg", "Load's VCG aboard", "m, where it rests on deck"),
        *remembering((Field("way", "Slew", choices=_WAYS), *_ballast_fields(point))),
        Field("state", "The load is now", choices=_STATES),
    ]

    def submit(texts: Mapping[str, str]) -> None:
        start, end = ([_position(texts, f"{at} {n}") for n in range(len(hooks))] for at in ends)
        vcg = validated(Stage, {"hoisted": 0, "vcg": texts["vcg"] or None}, None).vcg
        routed = route(ship, host.bench.condition, start, end, vcg, texts["way"] == _WAYS[1])
        work = partial(ballasted_path, ship, routed, _bound(point, texts), _tanks(texts))

        def keep(stages: tuple[Stage, ...]) -> None:
            planned = host.bench.condition.with_path(stages)
            if texts["state"] == _STATES[0]:
                planned = before_the_lift(ship, planned)
            elif planned.lifting:
                hanging = planned.lifting.model_copy(update={"hook_empty": False})
                planned = planned.changed(lifting=hanging)
            host.edit(planned)
            count = len(planned.lifting.stage) if planned.lifting else 0
            host.say(f"The path has {count} stages. Press Space twice to see it, or u to undo.")

        host.run_long("Planning", work, keep)

    host.open_dialog(Form("Plan the path", fields, submit))


def ask_report(host: Editor) -> None:
    ship, condition = _point(host).ship, host.bench.condition

    def build(progress: Progress) -> Report:
        sections = lift_report_sections(ship, condition, evaluate(ship, condition), progress)
        return with_self_test(host, stamped(ship, condition.name, sections, condition))

    host.open_dialog(export_form(host, "Lift plan", lambda _: build))


def _point(host: Editor) -> LiftPoint:
    if host.bench.previewed:
        raise InputError("this is only a preview; press Esc to end it first")
    if not host.bench.condition.lift:
        raise InputError("there is no lift; press a to add one")
    return LiftPoint.of(host.bench.ship, host.bench.condition)


def _ballast_fields(point: LiftPoint) -> tuple[Field, Field]:
    return (
        Field("max_heel", "Greatest heel", "°", f"{point.max_heel:g}"),
        Field("tank", "Tanks", "blank: the heeling tanks"),
    )


def _bound(point: LiftPoint, texts: Mapping[str, str]) -> float:
    try:
        return heel_bound(point, parse_number(texts["max_heel"]) if texts["max_heel"] else None)
    except InputError as error:
        raise InputError(error.problem, place="max_heel") from None


def _tanks(texts: Mapping[str, str]) -> list[str]:
    ids = texts["tank"].split("," if "," in texts["tank"] else None)
    return [id_.strip() for id_ in ids if id_.strip()]


def _position(texts: Mapping[str, str], stem: str) -> BoomPosition:
    try:
        return validated(
            BoomPosition, {k: texts[f"{stem} {k}"] for k in ("outreach", "slew")}, None
        )
    except InputError as error:
        raise InputError(error.problem, place=f"{stem} {error.place}") from None


def _offer_ballast(host: Editor, found: CounterBallast) -> None:
    section = Section("", ballast_section(found).blocks)
    if not (found.found and found.ballast_t):
        host.open_dialog(Notice("Counter-ballast", section))
        return

    def apply() -> None:
        host.edit(host.bench.condition.with_tanks("mass", found.ballast_t))

    choices: Choices = [
        ("Take this ballast", apply),
        ("Leave it as it is", lambda: None),
    ]
    text = "\n".join(line for line, _ in section_lines([section], 74) if line)
    host.open_dialog(Menu("Counter-ballast", choices, text))
