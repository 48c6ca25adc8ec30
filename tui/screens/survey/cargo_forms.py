"""The forms for a cargo by draught survey, and for the trimming tonnages."""

from collections.abc import Callable, Mapping

from loadcalc.files.condition import load_condition
from loadcalc.files.library import stored_conditions
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.planning.parsing import read_number, read_trim
from loadcalc.report.blocks import Section
from tui.dialogs.files import typed_path
from tui.dialogs.form import Field, Form
from tui.host import Editor

Show = Callable[[Section], object]
_WHICH = ("final survey", "initial survey")


def cargo_form(host: Editor, show: Show) -> Form:
    from loadcalc.crosscheck.cargo_survey import cargo_by_survey
    from loadcalc.crosscheck.report.certificate import certificate

    ship, stored = host.bench.ship, dict[str, Condition]()
    _require_readings(host)
    for path in stored_conditions(ship):
        try:
            if (other := load_condition(path, ship)).survey and other != host.bench.condition:
                stored.setdefault(path.stem, other)
        except InputError:
            continue

    def submit(texts: Mapping[str, str]) -> None:
        if not (texts["file"] or stored):
            raise InputError(
                "save the other survey as a condition, and give its file", place="file"
            )
        typed = texts["file"] and load_condition(typed_path(texts["file"]), ship)
        pair = [typed or stored[texts["other"]], host.bench.condition]
        initial, final = pair if texts["which"] == _WHICH[0] else reversed(pair)
        shore = read_number(texts["shore"], "shore") if texts["shore"] else None
        particulars = {"Voyage": final.voyage, "Port": texts["port"], "Cargo": texts["cargo"]}
        show(certificate(cargo_by_survey(ship, initial, final, shore), particulars))

    fields = (
        *(
            [Field("other", "The other survey", "a saved condition", choices=[*stored])]
            * bool(stored)
        ),
        Field("file", "Or its file" if stored else "The other survey's file"),
        Field("which", "The open one is the", choices=_WHICH),
        Field("shore", "Shore's figure", "t, optional"),
        Field("cargo", "Cargo", "its name", remembered=True),
        Field("port", "Port", remembered=True),
    )
    text = "Each survey is a condition with its draught readings and its sounded tanks."
    return Form("Cargo by draught survey", fields, submit, text)


def trimming_form(host: Editor, show: Show) -> Form:
    from loadcalc.crosscheck.report.certificate import trimming_section
    from loadcalc.crosscheck.trimming import trimming_tonnages

    ship = host.bench.ship
    holds = sorted(ship.holds, key=lambda id_: ship.compartments[id_].ends)
    if len(holds) < 2:
        raise InputError("trimming needs two holds, and this ship has fewer")
    _require_readings(host)

    def submit(texts: Mapping[str, str]) -> None:
        draft = read_number(texts["draft"], "draft", 40) if texts["draft"] else None
        trim, pair = read_trim(ship, texts["trim"] or "0"), (texts["aft"], texts["holds"])
        show(trimming_section(trimming_tonnages(ship, host.bench.condition, pair, trim, draft)))

    fields = (
        Field("trim", "Trim wanted", "0.5 stern; blank: even", remembered=True),
        Field("draft", "Midship draught", "m; blank: her marks", remembered=True),
        Field("holds", "Forward hold", choices=holds[::-1], remembered=True),
        Field("aft", "Aft hold", choices=holds, remembered=True),
    )
    return Form("Trimming tonnages", fields, submit, "From the draughts that you have entered.")


def _require_readings(host: Editor) -> None:
    if host.bench.condition.survey is None:
        raise InputError("enter the draughts first, on the top row")
