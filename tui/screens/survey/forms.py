"""The forms for what was observed on the real ship, and for what is only estimated."""

from collections.abc import Callable, Mapping
from functools import partial

from pydantic import BaseModel

from loadcalc.crosscheck.uncertainty import EstimatedItem, entries, with_entry
from loadcalc.files.toml import validated
from loadcalc.model.condition import Condition, TankFill
from loadcalc.model.crosscheck import CompanyMargin, DraftReadings, Inclining, RollTiming
from loadcalc.model.crosscheck_keys import TOLERANCES
from loadcalc.model.errors import InputError
from loadcalc.model.numbers import parse_number
from tui.dialogs.dialog import Dialog, Menu
from tui.dialogs.form import Field, Form, as_typed, record_form
from tui.host import Editor

# The condition's key for each part that has one.
KEYS = {
    "survey": "survey",
    "shift": "inclining",
    "roll": "roll",
    "margin": "company_margin",
    "wind": "wind_speed",
}
_DRAFTS = (
    *(
        Field(f"{key}_{side}", f"{place}, {side}", "m, as read")
        for key, place in (("aft", "Aft"), ("mid", "Midships"), ("fwd", "Forward"))
        for side in ("port", "starboard")
    ),
    Field("density", "Dock water", "t/m³"),
    Field("reading_error", "A reading may be out by", "m", "0.01"),
    Field("density_error", "The density by", "t/m³", "0.0005"),
)
_SHIFT = (
    Field("mass", "Mass shifted", "t"),
    Field("distance", "Distance", "m to starboard; port: minus"),
    Field("from_tank", "or from tank"),
    Field("to_tank", "to tank"),
    Field("heel_before", "Heel before", "° to starboard; port: minus"),
    Field("heel_after", "Heel after", "°"),
    Field("heel_error", "A heel may be out by", "°", "0.1"),
    Field("moment_error", "The moment by", "%", "3"),
)
_ROLL = (
    Field("seconds", "Time", "s"),
    Field("rolls", "Full rolls", "port, starboard and back", "1"),
    Field("timing_error", "The time may be out by", "s", "0.5"),
)
_MARGIN = (
    Field("gm", "GM", "m above each of its limits"),
    Field("draft", "Draught", "m under the load line"),
    Field("stability", "Stability", "% of each limit"),
    Field("strength", "Shear and bending", "% of each limit"),
    Field("cargo", "Hold mass, local loads", "% of each limit"),
)
_RECORDS: dict[str, tuple[str, type[BaseModel], tuple[Field, ...], str]] = {
    "survey": ("Observed draughts", DraftReadings, _DRAFTS, ""),
    "shift": ("A known shift", Inclining, _SHIFT, "The open condition is the ship after it."),
    "roll": ("A timed roll", RollTiming, _ROLL, "Time her free roll, in still water."),
    "margin": ("Company margin", CompanyMargin, _MARGIN, "The ship's own hold where larger."),
}
_TOLERANCE_FIELDS = (
    Field("tolerance", "Mass", "± t, or of its mass as 10%"),
    Field("vcg_tolerance", "VCG", "± m"),
    Field("lcg_tolerance", "LCG", "± m"),
    Field("tcg_tolerance", "TCG", "± m"),
)


def part_dialog(host: Editor, part: str) -> Dialog:
    """Where this part's inputs are entered."""
    if part == "estimates":
        return _estimates_menu(host)
    key, bench = KEYS[part], host.bench

    def put(value: object) -> None:
        host.edit(bench.condition.changed(**{key: value}))

    if part == "wind":
        return _wind_form(bench.condition, put)
    title, model, fields, text = _RECORDS[part]
    return record_form(title, bench.ship, model, getattr(bench.condition, key), fields, put, text)


def without_estimates(condition: Condition) -> Condition:
    for entry in list(entries(condition)):
        certain = entry.record.model_copy(update=dict.fromkeys(TOLERANCES))
        condition = with_entry(condition, entry, certain)
    return condition


def _wind_form(condition: Condition, put: Callable[[object], None]) -> Form:
    field = Field(
        "wind_speed", "Beam wind", "m/s, or knots as 60kn", as_typed(condition.wind_speed)
    )
    return Form("Wind", [field], lambda texts: put(validated(Condition, texts, None).wind_speed))


def _estimates_menu(host: Editor) -> Menu:
    condition, ship = host.bench.condition, host.bench.ship
    # A tank that is believed empty can be a guess too.
    empty = [
        EstimatedItem("tanks", id_, id_, TankFill(percent=0))
        for id_, tank in ship.tanks.items()
        if id_ not in condition.tanks and not tank.gas
    ]
    every = sorted((*entries(condition), *empty), key=lambda entry: not _stated(entry))
    if not every:
        raise InputError("nothing is aboard that could be an estimate; add a weight first")
    choices = [
        (f"{entry.name}  {_stated(entry)}", partial(_open_tolerances, host, entry))
        for entry in every
    ]
    return Menu("What is only an estimate?", choices)


def _stated(entry: EstimatedItem) -> str:
    sizes = ((field, getattr(entry.record, field.key)) for field in _TOLERANCE_FIELDS)
    return ", ".join(f"{f.label} ± {size:g} {f.hint[2]}" for f, size in sizes if size)


def _open_tolerances(host: Editor, entry: EstimatedItem) -> None:
    kind = type(entry.record)
    fields = [
        Field(field.key, field.label, field.hint, f"{getattr(entry.record, field.key) or ''}")
        for field in _TOLERANCE_FIELDS
        if field.key != "lcg_tolerance" or "lcg" in kind.model_fields
    ]

    def submit(texts: Mapping[str, str]) -> None:
        given: dict[str, object] = {key: text or None for key, text in texts.items()}
        if (mass := texts["tolerance"]).endswith("%"):
            share = parse_number(mass[:-1], (0, 100)) / 100
            given["tolerance"] = round(share * abs(_mass_of(host, entry)), 2)
        # Read anew, as a gauge may have moved the level while the form was open.
        now = host.bench.condition
        record = (
            now.tanks.get(entry.key, entry.record) if entry.section == "tanks" else entry.record
        )
        host.edit(with_entry(now, entry, validated(kind, {**dict(record), **given}, None)))

    host.open_dialog(Form(f"{entry.name} may be wrong by", fields, submit, "Blank: it is known."))


def _mass_of(host: Editor, entry: EstimatedItem) -> float:
    if not isinstance(entry.record, TankFill):
        return float(dict(entry.record)["mass"])
    rows = host.view.result.tanks if host.view else ()
    if not (mass := next((row.mass_t for row in rows if row.id == entry.key), 0.0)):
        raise InputError("an empty tank has no mass to take a share of; give t", place="tolerance")
    return mass
