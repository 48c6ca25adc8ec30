"""`loadcalc survey`: a condition against the real ship."""

import sys
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from loadcalc.evaluation import evaluate
from loadcalc.files.condition import load_condition
from loadcalc.files.library import find_condition
from loadcalc.files.toml import validated
from loadcalc.model.check import Verdict
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.fields import Figures
from loadcalc.report.blocks import Section
from loadcalc.ship import Ship
from tui.cli.console import EXIT_CODES, open_condition, print_json, print_report
from tui.cli.groups import ConditionArgument, JsonOption, ShipArgument, group

if TYPE_CHECKING:
    from loadcalc.crosscheck.assessment import Part

commands = group(
    "survey",
    "Compare a condition with the real ship. Exits 1 on a warning or a failed check, 3 if "
    "something cannot be assessed. Options take the place of the condition's own entries.",
)
OutputOption = Annotated[
    Path | None, typer.Option("--output", "-o", help="Also write a .pdf, .xlsx, .csv or .txt file.")
]
_Pair = tuple[str, str] | None


def _option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text)


@commands.command("all")
def everything(
    ship: ShipArgument,
    condition: ConditionArgument,
    as_json: JsonOption = False,
    output: OutputOption = None,
) -> None:
    """Make every comparison for which the condition has entries."""
    missing = "add [survey], [inclining], [roll], [company_margin], wind_speed or a tolerance"
    _run(ship, condition, {}, None, missing, as_json, output)


@commands.command("drafts")
def drafts(
    ship: ShipArgument,
    condition: ConditionArgument,
    aft: Annotated[_Pair, _option("PORT STBD", "The draught at the aft marks, in m.")] = None,
    mid: Annotated[_Pair, _option("PORT STBD", "The draught at the midship marks.")] = None,
    fwd: Annotated[_Pair, _option("PORT STBD", "The draught at the forward marks.")] = None,
    density: Annotated[str | None, _option("T/M3", "The density of the dock water.")] = None,
    as_json: JsonOption = False,
    output: OutputOption = None,
) -> None:
    """A draught survey: the unexplained weight and where it lies, and hog or sag."""
    given = _readings(aft, mid, fwd, density)
    missing = "give --aft, --mid, --fwd and --density, or add [survey]"
    _run(ship, condition, given, ("survey",), missing, as_json, output)


@commands.command("cargo")
def cargo(
    ship_name: ShipArgument,
    initial: Annotated[Path, typer.Argument(metavar="INITIAL", help="A condition with [survey].")],
    final: Annotated[
        Path,
        typer.Argument(metavar="FINAL", help="A condition with [survey], after the cargo work."),
    ],
    shore: Annotated[str | None, _option("T", "The shore's figure.")] = None,
    name: Annotated[str | None, _option("TEXT", "The cargo's name, for the certificate.")] = None,
    port: Annotated[str | None, _option("TEXT", "For the certificate.")] = None,
    as_json: JsonOption = False,
    output: OutputOption = None,
) -> None:
    """Cargo by draught survey: the deductibles, the constant and the certificate."""
    from loadcalc.crosscheck.cargo_survey import cargo_by_survey
    from loadcalc.crosscheck.report.certificate import certificate
    from loadcalc.planning.parsing import read_number

    ship, before = open_condition(ship_name, initial)
    after = load_condition(find_condition(final, ship), ship)
    found = cargo_by_survey(ship, before, after, read_number(shore, "shore") if shore else None)
    section = certificate(found, {"Voyage": after.voyage, "Port": port, "Cargo": name})
    _give(ship, after, section, found, as_json, output)
    doubt: Verdict = "incomplete" if found.not_assessed else "pass"
    raise typer.Exit(EXIT_CODES["fail" if found.warnings else doubt])


@commands.command("trimming")
def trimming(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    holds: Annotated[tuple[str, str], _option("HOLD HOLD", "Two holds: one forward and one aft.")],
    trim: Annotated[str, _option("M", "The target trim: '0.5 stern', '0.3 head' or 0.")] = "0",
    draft: Annotated[
        str | None, _option("M", "The target draught amidships. Default: her marks.")
    ] = None,
    aft: Annotated[_Pair, _option("PORT STBD", "The draught at the aft marks, in m.")] = None,
    mid: Annotated[_Pair, _option("PORT STBD", "The draught at the midship marks.")] = None,
    fwd: Annotated[_Pair, _option("PORT STBD", "The draught at the forward marks.")] = None,
    density: Annotated[str | None, _option("T/M3", "The density of the dock water.")] = None,
    as_json: JsonOption = False,
    output: OutputOption = None,
) -> None:
    """The tonnes for two holds that bring her from the draughts read to her marks and trim."""
    from loadcalc.crosscheck.report.certificate import trimming_section
    from loadcalc.crosscheck.trimming import trimming_tonnages
    from loadcalc.planning.parsing import read_number, read_trim

    ship, condition = open_condition(ship_name, condition_name)
    condition = _with_options(condition, _readings(aft, mid, fwd, density))
    wanted = read_number(draft, "draft", 40) if draft else None
    found = trimming_tonnages(ship, condition, holds, read_trim(ship, trim), wanted)
    _give(ship, condition, trimming_section(found), found, as_json, output)
    raise typer.Exit(EXIT_CODES["fail" if found.warnings else found.verdict])


@commands.command("gm")
def gm(
    ship: ShipArgument,
    condition: ConditionArgument,
    mass: Annotated[str | None, _option("T", "The mass that was shifted.")] = None,
    distance: Annotated[str | None, _option("M", "How far it went to starboard.")] = None,
    tanks: Annotated[_Pair, _option("FROM TO", "Or the two tanks of the transfer.")] = None,
    heels: Annotated[_Pair, _option("BEFORE AFTER", "In degrees to starboard.")] = None,
    seconds: Annotated[str | None, _option("S", "The time of the rolls.")] = None,
    rolls: Annotated[str | None, _option("N", "How many full rolls were timed.")] = None,
    as_json: JsonOption = False,
    output: OutputOption = None,
) -> None:
    """GM from a known shift or a timed roll, beside the calculated one."""
    shift = {
        **{"mass": mass, "distance": distance},
        **dict(zip(("from_tank", "to_tank"), tanks or (), strict=False)),
        **dict(zip(("heel_before", "heel_after"), heels or (), strict=False)),
    }
    given = {"inclining": shift, "roll": {"seconds": seconds, "rolls": rolls}}
    missing = "give --mass, --distance and --heels, or --seconds, or add [inclining] or [roll]"
    _run(ship, condition, given, ("shift", "roll"), missing, as_json, output)


@commands.command("estimates")
def estimates(
    ship: ShipArgument,
    condition: ConditionArgument,
    as_json: JsonOption = False,
    output: OutputOption = None,
) -> None:
    """Check the verdict with the worst case of the estimates, and show which matters most."""
    missing = "give a tank, hold or weight a tolerance in t, or a vcg_tolerance in m"
    _run(ship, condition, {}, ("estimates",), missing, as_json, output)


@commands.command("margin")
def margin(
    ship: ShipArgument,
    condition: ConditionArgument,
    gm: Annotated[str | None, _option("M", "The GM to keep above every GM limit.")] = None,
    draft: Annotated[str | None, _option("M", "Draught to keep in hand.")] = None,
    stability: Annotated[str | None, _option("%", "The margin on each stability limit.")] = None,
    strength: Annotated[
        str | None, _option("%", "The margin on each limit of shear and bending.")
    ] = None,
    cargo: Annotated[str | None, _option("%", "The margin on hold mass and local loads.")] = None,
    as_json: JsonOption = False,
    output: OutputOption = None,
) -> None:
    """The company's limits beside the rule's."""
    wanted = {
        "gm": gm,
        "draft": draft,
        "stability": stability,
        "strength": strength,
        "cargo": cargo,
    }
    missing = "give a margin such as --gm 0.3, or add [company_margin]"
    _run(ship, condition, {"company_margin": wanted}, ("margin",), missing, as_json, output)


@commands.command("wind")
def wind(
    ship: ShipArgument,
    condition: ConditionArgument,
    speed: Annotated[str | None, _option("SPEED", "In m/s, or in knots as 60kn.")] = None,
    as_json: JsonOption = False,
    output: OutputOption = None,
) -> None:
    """The heel in a beam wind."""
    given = {} if speed is None else {"wind_speed": speed}
    _run(ship, condition, given, ("wind",), "give --speed, or add wind_speed", as_json, output)


def _readings(aft: _Pair, mid: _Pair, fwd: _Pair, density: str | None) -> dict[str, Any]:
    read = {
        f"{place}_{side}": reading
        for place, pair in (("aft", aft), ("mid", mid), ("fwd", fwd))
        for side, reading in zip(("port", "starboard"), pair or (), strict=False)
    }
    return {"survey": {**read, "density": density}}


def _give(
    ship: Ship,
    condition: Condition,
    section: Section,
    found: Figures,
    as_json: bool,
    path: Path | None,
) -> None:
    from loadcalc.report.assembly import stamped, with_approval
    from loadcalc.report.export import write_report

    report = with_approval(stamped(ship, section.title, [section], condition), ship)
    if path:
        write_report(report, path)
    if as_json:
        print_json(found.model_dump(mode="json"))
    else:
        print_report(report)


def _with_options(condition: Condition, given: Mapping[str, Any]) -> Condition:
    changes = {}
    for key, value in given.items():
        if not isinstance(value, dict):
            changes[key] = value
        elif typed := {name: text for name, text in value.items() if text is not None}:
            stored = getattr(condition, key)
            kept = stored.model_dump(exclude_defaults=True) if stored else {}
            if {"distance", "from_tank"} & set(typed):
                kept = {
                    k: v for k, v in kept.items() if k not in ("distance", "from_tank", "to_tank")
                }
            changes[key] = {**kept, **typed}
    checked = validated(Condition, changes, None)
    return condition.changed(**{key: getattr(checked, key) for key in changes})


def _run(
    ship_name: Path,
    condition_name: Path,
    given: Mapping[str, Any],
    only: "tuple[Part, ...] | None",
    missing: str,
    as_json: bool,
    path: Path | None,
) -> None:
    from loadcalc.crosscheck.assessment import crosscheck, parts_of
    from loadcalc.crosscheck.report.document import crosscheck_report
    from loadcalc.report.assembly import with_approval
    from loadcalc.report.export import write_report

    ship, condition = open_condition(ship_name, condition_name)
    condition = _with_options(condition, given)
    if not any(only is None or part in only for part in parts_of(ship, condition)):
        raise InputError(f"has no observations to compare; {missing}", file=condition_name)
    result = evaluate(ship, condition)
    found = crosscheck(ship, condition, result, only, _show_progress)
    _show_progress(None)
    report = with_approval(crosscheck_report(ship, condition, result, found), ship)
    if path:
        write_report(report, path)
    if as_json:
        print_json({"verdict": result.verdict, **found.model_dump(mode="json")})
    else:
        print_report(report)
    if found.warnings or result.verdict == "fail":
        raise typer.Exit(EXIT_CODES["fail"])
    raise typer.Exit(EXIT_CODES["incomplete" if found.not_assessed else result.verdict])


def _show_progress(share: float | None) -> None:
    if sys.stderr.isatty():
        line = "" if share is None else f"Checking the estimates: {share:.0%}. Ctrl+C cancels."
        typer.echo(f"\r{line:50}\r", nl=False, err=True)
