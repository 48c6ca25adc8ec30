"""`loadcalc plan ...`: ballast and cargo advice, and sequences."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from loadcalc.files.condition import load_condition
from loadcalc.files.library import find_condition
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from tui.cli.console import open_condition
from tui.cli.groups import ConditionArgument, JsonOption, ShipArgument, group
from tui.cli.plan_output import Output, OutputOption, SaveOption
from tui.cli.progress import progress_bar

if TYPE_CHECKING:
    from loadcalc.planning.sequences.known import KnownResults

plan_commands = group("plan", "Ballast and cargo advice; loading, exchange and voyage sequences.")

_Margin = Annotated[
    str | None, typer.Option(metavar="PERCENT", help="The margin to keep on every limit.")
]
_Trim = Annotated[str | None, typer.Option(metavar="M", help="'0.5 stern', '0.3 head' or 0.")]
_Upright = Annotated[bool, typer.Option("--upright", help="No list.")]
_MaxDraft = Annotated[
    str | None, typer.Option(metavar="M", help="The maximum draught at the deeper end.")
]
_Propeller = Annotated[
    str | None, typer.Option(metavar="PERCENT", help="The minimum propeller immersion.")
]
_Lock = Annotated[
    list[str] | None, typer.Option(metavar="ID", help="Do not change this space; repeatable.")
]
_Gm = Annotated[
    str | None,
    typer.Option(metavar="RANGE", help="The GM in m: '1.0 to 2.5', or only the minimum."),
]
_Bare = Annotated[bool, typer.Option("--bare", help="Accept a narrow pass, without extra margins.")]
_AllOut = Annotated[
    bool, typer.Option("--all-ballast-out", help="Pump out all ballast, or as much as possible.")
]
_EvenKeel = Annotated[
    bool,
    typer.Option("--even-keel-on-arrival", help="Arrive on even keel, after --days at --burn."),
]
_Days = Annotated[
    str | None, typer.Option(metavar="NUMBER", help="The days at sea until she arrives.")
]
_Burn = Annotated[
    list[str] | None,
    typer.Option(metavar="WHAT=T/DAY", help="The daily consumption, as in fuel=28; repeatable."),
]
_ArrivalDensity = Annotated[
    str | None, typer.Option(metavar="T/M3", help="The water's density on arrival.")
]
_BallastRate = Annotated[
    str | None, typer.Option(metavar="M3/H", help="The rate of all ballast pumps together.")
]


@plan_commands.command("ballast")
def ballast(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    margin: _Margin = None,
    trim: _Trim = None,
    upright: _Upright = False,
    max_draft: _MaxDraft = None,
    propeller: _Propeller = None,
    lock: _Lock = None,
    gm: _Gm = None,
    all_out: _AllOut = False,
    even_keel: _EvenKeel = False,
    days: _Days = None,
    burn: _Burn = None,
    arrival_density: _ArrivalDensity = None,
    bare: _Bare = False,
    save: SaveOption = None,
    output: OutputOption = None,
    as_json: JsonOption = False,
) -> None:
    """Find the least ballast to move. Exits 0 if the target is met, 1 if not, 3 if unknown."""
    from loadcalc.planning.advice.ballast import advise
    from loadcalc.planning.parsing import read_target

    ship, condition = open_condition(ship_name, condition_name)
    texts = _target_texts(margin, trim, upright, max_draft, propeller, lock)
    texts |= _aim_texts(all_out, even_keel, days, burn, arrival_density, gm, bare)
    target = read_target(ship, texts)
    out = Output(ship, save, output, as_json)
    with progress_bar("Searching") as progress:
        advice = advise(ship, condition, target, progress)
    out.advice(advice)


@plan_commands.command("cargo")
def cargo(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    mass: Annotated[
        str | None, typer.Option(metavar="T", help="The tonnes to load. Default: the maximum.")
    ] = None,
    density: Annotated[
        str | None,
        typer.Option(metavar="T/M3", help="The cargo's density. Default: as in the holds."),
    ] = None,
    stowage_factor: Annotated[str | None, typer.Option(metavar="M3/T")] = None,
    permeability: Annotated[str | None, typer.Option(metavar="SHARE", help="Ore: 0.3.")] = None,
    margin: _Margin = None,
    trim: _Trim = None,
    upright: _Upright = False,
    max_draft: _MaxDraft = None,
    propeller: _Propeller = None,
    lock: _Lock = None,
    gm: _Gm = None,
    all_out: _AllOut = False,
    even_keel: _EvenKeel = False,
    days: _Days = None,
    burn: _Burn = None,
    arrival_density: _ArrivalDensity = None,
    bare: _Bare = False,
    save: SaveOption = None,
    output: OutputOption = None,
    as_json: JsonOption = False,
) -> None:
    """Divide a cargo among the holds, or find the most cargo. Exits as `plan ballast` does."""
    from loadcalc.planning.advice.cargo import share_cargo
    from loadcalc.planning.parsing import read_cargo, read_number, read_target

    ship, condition = open_condition(ship_name, condition_name)
    texts = _target_texts(margin, trim, upright, max_draft, propeller, lock)
    texts |= _aim_texts(all_out, even_keel, days, burn, arrival_density, gm, bare)
    target = read_target(ship, texts)
    kind = read_cargo(
        {"density": density, "stowage_factor": stowage_factor, "permeability": permeability}
    )
    tonnes, out = read_number(mass, "mass") if mass else None, Output(ship, save, output, as_json)
    with progress_bar("Searching") as progress:
        advice = share_cargo(ship, condition, tonnes, kind, target, progress)
    out.advice(advice)


@plan_commands.command("pours")
def pours(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    end_name: Annotated[Path, typer.Argument(metavar="END", help="The final condition.")],
    cargo_rate: Annotated[
        str | None, typer.Option(metavar="T/H", help="The rate of the loader.")
    ] = None,
    ballast_rate: _BallastRate = None,
    save: SaveOption = None,
    output: OutputOption = None,
    as_json: JsonOption = False,
) -> None:
    """Propose a loading or discharge with its ballasting, as a BLU Code plan."""
    from loadcalc.planning.parsing import read_rates
    from loadcalc.planning.sequences.pours import propose_pours

    ship, condition = open_condition(ship_name, condition_name)
    end = load_condition(find_condition(end_name, ship), ship)
    rates, out = read_rates(cargo_rate, ballast_rate), Output(ship, save, output, as_json)
    with progress_bar("Planning") as progress:
        sequence, result = propose_pours(ship, condition, end, *rates, progress)
    out.sequence(condition.changed(sequence=sequence), result)


@plan_commands.command("exchange")
def exchange(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    ballast_rate: _BallastRate = None,
    lock: _Lock = None,
    save: SaveOption = None,
    output: OutputOption = None,
    as_json: JsonOption = False,
) -> None:
    """Propose a ballast water exchange at sea."""
    from loadcalc.planning.parsing import read_rates, read_target
    from loadcalc.planning.sequences.exchange import propose_exchange
    from loadcalc.planning.sequences.known import KnownResults

    ship, condition = open_condition(ship_name, condition_name)
    locked = read_target(ship, {"locked": ",".join(lock or ())}).locked
    rate, out = read_rates(None, ballast_rate)[1], Output(ship, save, output, as_json)
    known = KnownResults()
    with progress_bar("Planning") as progress:
        sequence = propose_exchange(ship, condition, rate, locked, progress, known=known)
    _check(out, condition.changed(sequence=sequence), known)


@plan_commands.command("voyage")
def voyage(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    days: Annotated[
        str, typer.Option(metavar="NUMBER", help="The days from departure to arrival.")
    ],
    burn: Annotated[
        list[str],
        typer.Option(
            metavar="WHAT=T/DAY", help="fuel, fresh, lube, or tanks in turn: 'F1P+F1S,F2=28'."
        ),
    ],
    save: SaveOption = None,
    output: OutputOption = None,
    as_json: JsonOption = False,
) -> None:
    """Burn fuel and water from departure to arrival, and find the worst point."""
    from loadcalc.planning.parsing import read_burn, read_number
    from loadcalc.planning.sequences.passage import propose_voyage

    ship, condition = open_condition(ship_name, condition_name)
    rates = read_burn(burn)
    sequence = propose_voyage(ship, condition, read_number(days, "days", 400), rates)
    _check(Output(ship, save, output, as_json), condition.changed(sequence=sequence))


@plan_commands.command("check")
def check(
    ship_name: ShipArgument,
    condition_name: ConditionArgument,
    output: OutputOption = None,
    as_json: JsonOption = False,
) -> None:
    """Check the sequence in a condition, also during each step. Exits as `check` does."""
    ship, condition = open_condition(ship_name, condition_name)
    out = Output(ship, None, output, as_json)
    try:
        _check(out, condition)
    except InputError as error:
        raise error.in_file(condition_name) from None


def _check(out: Output, condition: Condition, known: "KnownResults | None" = None) -> None:
    from loadcalc.planning.sequences.checking import check_sequence

    with progress_bar("Checking") as progress:
        result = check_sequence(out.ship, condition, progress, known=known)
    out.sequence(condition, result)


def _aim_texts(
    all_out: bool,
    even_keel: bool,
    days: str | None,
    burn: list[str] | None,
    density: str | None,
    gm: str | None,
    bare: bool,
) -> dict[str, str | None]:
    from loadcalc.planning.parsing import ALL_OUT, BOTH_AIMS, EVEN_KEEL

    if (days or burn or density) and not even_keel:
        raise InputError(
            "--days, --burn and --arrival-density go with --even-keel-on-arrival; add it"
        )
    return {
        "aim": (None, ALL_OUT, EVEN_KEEL, BOTH_AIMS)[all_out + 2 * even_keel],
        "days": days,
        "burn": ";".join(burn or ()),
        "arrival_density": density,
        "gm": gm,
        "healthy": "no" if bare else None,
    }


def _target_texts(
    margin: str | None,
    trim: str | None,
    upright: bool,
    max_draft: str | None,
    propeller: str | None,
    lock: list[str] | None,
) -> dict[str, str | None]:
    return {
        "margin": margin,
        "trim": trim,
        "upright": "yes" if upright else None,
        "max_draft": max_draft,
        "propeller": propeller,
        "locked": ",".join(lock or ()),
    }
