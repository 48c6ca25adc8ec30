"""The forms that make and change a sequence."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import get_args

from loadcalc.files.condition import load_condition
from loadcalc.files.library import find_condition, stored_conditions
from loadcalc.files.toml import validated
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.planning import Sequence, SequenceKind, Step
from loadcalc.planning.parsing import amounts_text, read_amounts, read_number, read_rates
from loadcalc.planning.progress import Progress, part_of
from loadcalc.planning.sequences.checking import check_sequence
from loadcalc.planning.sequences.editing import with_steps
from loadcalc.planning.sequences.known import KnownResults
from loadcalc.planning.sequences.passage import CONSUMABLES, propose_voyage
from loadcalc.planning.sequences.result import SequenceResult
from loadcalc.ship import Ship
from tui.dialogs.files import typed_path
from tui.dialogs.form import Field, Form, as_typed, record_form
from tui.host import Editor

Proposed = tuple[Sequence, SequenceResult]
Propose = Callable[[Callable[[Progress], Proposed]], None]
_USUAL = "as the sequence"
_SETTINGS = (
    Field("kind", "Kind", choices=get_args(SequenceKind)),
    Field("cargo", "Cargo", "its name"),
    Field("density", "Cargo density", "t/m³, for empty holds"),
    Field("terminal", "Port and terminal"),
    Field("cargo_rate", "Cargo rate", "t/h"),
    Field("ballast_rate", "Ballast rate", "m³/h"),
    Field("note", "Note", "printed on the plan"),
)


def checked(ship: Ship, condition: Condition, sequence: Sequence, progress: Progress) -> Proposed:
    return sequence, check_sequence(ship, condition.changed(sequence=sequence), progress)


def step_form(host: Editor, title: str, step: Step, put: Callable[[Step], None]) -> Form:
    ship = host.bench.ship

    def submit(texts: Mapping[str, str]) -> None:
        given: dict[str, object] = {key: text for key, text in texts.items() if text}
        given["holds"] = read_amounts(texts.get("holds", ""), ship.holds, "hold")
        given["tanks"] = read_amounts(texts["tanks"], ship.tanks, "tank")
        if texts["state"] == _USUAL:
            del given["state"]
        put(validated(Step, {**given, "water_density": step.water_density}, None))

    hold, tank = (next(iter(ids), "") for ids in (ship.holds, ship.tanks))
    fields = (
        Field("name", "Name", value=step.name),
        *(
            [Field("holds", "Holds", f"as {hold}=5000, …", amounts_text(step.holds))]
            if hold
            else []
        ),
        Field("tanks", "Tanks", f"as {tank}=50%, …", amounts_text(step.tanks)),
        Field("cargo_rate", "Cargo rate", "t/h, if it differs", as_typed(step.cargo_rate)),
        Field("ballast_rate", "Ballast rate", "m³/h, if it differs", as_typed(step.ballast_rate)),
        Field("hours", "Takes at least", "h", as_typed(step.hours)),
        Field("state", "Limits", value=step.state or _USUAL, choices=(_USUAL, "harbour", "sea")),
    )
    return Form(title, fields, submit, "Give what each holds when the step ends, in t or in %.")


def settings_form(host: Editor) -> Form:
    ship, condition = host.bench.ship, host.bench.condition

    def apply(sequence: Sequence) -> None:
        host.edit(with_steps(ship, host.bench.condition.changed(sequence=sequence), sequence.step))

    return record_form("The sequence", ship, Sequence, condition.sequence, _SETTINGS, apply)


def _ballast_rate(host: Editor) -> Field:
    sequence = host.bench.condition.sequence
    rate = (
        sequence.ballast_rate if sequence else None
    ) or host.bench.ship.data.planning.ballast_rate
    return Field("ballast_rate", "Ballast rate", "m³/h", as_typed(rate), remembered=True)


def pours_form(host: Editor, propose: Propose) -> Form:
    from loadcalc.planning.sequences.pours import propose_pours

    ship, condition = host.bench.ship, host.bench.condition
    stored = list(dict.fromkeys(path.stem for path in stored_conditions(ship)))

    def submit(texts: Mapping[str, str]) -> None:
        if not (texts["file"] or stored):
            raise InputError("save the condition to end with, and give its file", place="file")
        name = typed_path(texts["file"]) if texts["file"] else texts["end"]
        end = load_condition(find_condition(name, ship), ship)
        rates = read_rates(texts["cargo_rate"], texts["ballast_rate"])
        propose(partial(propose_pours, ship, condition, end, *rates))

    rate = condition.sequence.cargo_rate if condition.sequence else None
    fields = (
        *(
            [Field("end", "End with", "a stored condition", choices=stored, remembered=True)]
            if stored
            else []
        ),
        Field("file", "Or the file"),
        Field("cargo_rate", "Cargo rate", "t/h", as_typed(rate), remembered=True),
        _ballast_rate(host),
    )
    text = "It starts from the open condition, and ends with another condition."
    return Form("Propose a loading or discharge", fields, submit, text)


def exchange_form(host: Editor, locked: tuple[str, ...], propose: Propose) -> Form:
    from loadcalc.planning.sequences.exchange import propose_exchange

    ship, condition = host.bench.ship, host.bench.condition

    def submit(texts: Mapping[str, str]) -> None:
        if (rate := read_rates(None, texts["ballast_rate"])[1]) is None:
            raise InputError("give it in m³/h", place="ballast_rate")

        def work(progress: Progress) -> Proposed:
            known, trials = KnownResults(), part_of(progress, 0, 0.9)
            sequence = propose_exchange(ship, condition, rate, locked, trials, known=known)
            planned = condition.changed(sequence=sequence)
            return sequence, check_sequence(ship, planned, part_of(progress, 0.9, 1), known=known)

        propose(work)

    text = (
        f"These tanks are not exchanged: {', '.join(locked)}."
        if locked
        else "Every tank that holds ballast is exchanged."
    )
    return Form("Propose a ballast water exchange", [_ballast_rate(host)], submit, text)


def voyage_form(host: Editor, propose: Propose) -> Form:
    ship, condition = host.bench.ship, host.bench.condition
    kinds = [kind for kind in CONSUMABLES if any(tank.kind == kind for tank in ship.data.tank)]

    def submit(texts: Mapping[str, str]) -> None:
        days = read_number(texts["days"], "days", 400)
        burn = {
            texts[f"{kind}_tanks"] or kind: read_number(texts[kind], kind, 1000)
            for kind in kinds
            if texts[kind]
        }
        propose(partial(checked, ship, condition, propose_voyage(ship, condition, days, burn)))

    names = {"fuel": "Fuel", "fresh": "Fresh water", "lube": "Lubricating oil"}
    fields = [Field("days", "Days at sea", remembered=True)]
    for kind in kinds:
        fields.append(Field(kind, names[kind], "t a day", remembered=True))
        fields.append(
            Field(f"{kind}_tanks", "  tanks, in order", "blank: fullest first", remembered=True)
        )
    text = "If she uses two tanks together, join them with +, as in F1P+F1S, F2."
    return Form("Propose the steps of one passage", fields, submit, text)
