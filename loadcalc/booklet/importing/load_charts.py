"""Cranes' load charts, each entered under its crane in `ship.toml`."""

from loadcalc.booklet.importing.clean import CleanTable, clean_table
from loadcalc.booklet.importing.entries import ImportedRow, Part
from loadcalc.booklet.importing.kinds import KINDS
from loadcalc.booklet.importing.naming import SpaceIndex
from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.ship_file import ShipFile, value_of
from loadcalc.booklet.importing.values import Reader
from loadcalc.booklet.saving import file_stems
from loadcalc.files.cells import plain_words

_NEEDED = ("pivot", "boom_length", "boom_mass", "boom_cog", "stowed", "max_heel", "max_trim")
_NEW = "new"


def enter_load_charts(
    parts: list[Part], ship_file: ShipFile, reader: Reader
) -> dict[str, CleanTable]:
    """By file. A chart under a name that none of her cranes has is asked about."""
    cranes = dict(ship_file.entries("crane"))
    names = [(id_, str(value_of(crane, "name") or "")) for id_, crane in cranes.items()]
    index, ids = SpaceIndex(names, reader.options.ids), dict[tuple[str, ...], str]()
    by_id: dict[str, list[ImportedRow]] = {}
    for part in parts:
        for entry in part.entries:
            own = (str(entry.values["crane"]),) if "crane" in entry else part.names
            if own not in ids:
                known = next(filter(None, map(index.find, own)), None)
                ids[own] = known or _asked(own[0], [*cranes], reader) or index.enter(own[0])
                reader.understood[own[0], f"crane {ids[own]}"] = None
            by_id.setdefault(ids[own], []).append(entry)
    stems, tables = file_stems({**cranes, **by_id}), {}
    columns = [KINDS["load-chart"].by_name[name] for name in ("outreach", "swl")]
    for id_, entries in by_id.items():
        _require_one_chart(entries)
        crane = cranes[id_] if id_ in cranes else ship_file.add_space("crane", id_)
        file = str(value_of(crane, "load_chart") or f"cranes/{stems[id_]}.csv")
        tables[file] = clean_table(file, columns, entries, reader)
        ship_file.enter(crane, "load_chart", file)
        if missing := [key for key in _NEEDED if value_of(crane, key) is None]:
            reader.warnings.append(f"in ship.toml, add {', '.join(missing)} to crane {id_}")
    return tables


def _asked(name: str, cranes: list[str], reader: Reader) -> str | None:
    """None for a new crane."""
    if not cranes:
        return None
    ids = {plain_words(id_): id_ for id_ in cranes}
    question = Question(f"--crane {name}=", f"Which crane's chart is {name!r}?", (*ids, _NEW))
    return ids.get(reader.options.answer(question))


def _require_one_chart(entries: list[ImportedRow]) -> None:
    loads: dict[float, float] = {}
    for entry in entries:
        if min(entry["outreach"], entry["swl"]) < 0:
            raise entry.error("has a negative outreach or load; correct it")
        if loads.setdefault(entry["outreach"], entry["swl"]) != entry["swl"]:
            raise entry.error(
                f"gives a second load at {entry['outreach']:g} m; keep one row for each outreach, "
                "and one chart for each crane"
            )
