"""Sorting a file's entries by tank, and entering each tank in `ship.toml`."""

from typing import get_args

from loadcalc.booklet.importing.capacities import space_tables
from loadcalc.booklet.importing.clean import CleanTable, clean_table
from loadcalc.booklet.importing.entries import ImportedRow, Part
from loadcalc.booklet.importing.free_surface import in_metres
from loadcalc.booklet.importing.gauge_tables import gauge_table
from loadcalc.booklet.importing.headings import FamilyMember
from loadcalc.booklet.importing.kinds import KINDS, Kind
from loadcalc.booklet.importing.naming import SpaceIndex
from loadcalc.booklet.importing.quantities import X_AFT
from loadcalc.booklet.importing.ship_file import Section, ShipFile, value_of
from loadcalc.booklet.importing.space_titles import StatedFacts, stated_facts
from loadcalc.booklet.importing.values import Reader, listed
from loadcalc.booklet.saving import file_stems
from loadcalc.files.cells import plain_words
from loadcalc.model.compartments import TankKind
from loadcalc.model.errors import InputError
from loadcalc.model.numbers import parse_number
from loadcalc.model.ship import MOST_COMPARTMENTS

GAUGE_TABLES = {
    "volume-factors": "factors",
    "level-corrections": "temperature",
    "pressure-corrections": "pressure",
}
_SUFFIXES = {"table": "", "trim_correction": "_trim", "heel_correction": "_heel"}


class Spaces:
    """The tanks and holds of a ship's file, to which an import may add."""

    def __init__(self, ship_file: ShipFile, reader: Reader) -> None:
        self._file, self._reader = ship_file, reader
        self._entries = {id_: (kind, entry) for kind, id_, entry in ship_file.spaces()}
        names = [(id_, str(value_of(e, "name") or "")) for id_, (_, e) in self._entries.items()]
        self._register = SpaceIndex(names, reader.options.ids)
        self._titles: dict[str, list[str]] = {}
        reader.spaces = self._register

    def enter_list(self, entries: list[ImportedRow]) -> None:
        """Ids, names, kinds, densities and ends. The kind `hold` makes a hold."""
        axes, kinds = self._reader.axes, (*get_args(TankKind), "hold")
        for entry in entries:
            kind = plain_words(str(entry.values.get("kind", "")))
            if "id" not in entry or (kind and kind not in kinds):
                raise entry.error(f"give an id, and as its kind one of {', '.join(kinds)}")
            given = str(entry.values["id"])
            id_ = self._register.find(given) or self._register.enter(given)
            section = self._section(id_, "hold" if kind == "hold" else "tank")
            keys = {key: entry.values[key] for key in ("name", "density") if key in entry}
            keys |= {"kind": kind} if kind not in ("", "hold") else {}
            keys |= {key: round(axes.x_out(entry[key]), 6) for key in ("x_aft", "x_fwd")}
            for key, value in keys.items():
                self._file.enter(section, key, value)

    def enter_tables(self, parts: list[Part], kind: str) -> dict[str, CleanTable]:
        """By file. `kind` is `tank` or `hold`, for those that the ship does not have yet."""
        by_id, tables = self._by_id(parts, kind), {}
        stems = file_stems(self._entries)
        for id_, entries in by_id.items():
            own_kind, section = self._entries[id_]
            files = {
                key: str(value_of(section, key) or f"{own_kind}s/{stems[id_]}{suffix}.csv")
                for key, suffix in _SUFFIXES.items()
            }
            facts = stated_facts(self._titles[id_])
            self._enter_facts(id_, facts, entries[0])
            entries = in_metres(id_, entries, facts.density, self._reader)
            for key, table in space_tables(files, entries, self._reader).items():
                if key == "table":
                    self._file.remove(section, "box", "mesh", "shape", "cut_to_hull")
                elif own_kind == "hold":
                    self._reader.warnings.append(
                        f"a hold takes no {key}; that of {id_} is left out"
                    )
                    continue
                self._file.enter(section, key, files[key])
                tables[files[key]] = table
        self._warn_of_missing_keys(tables, [*by_id])
        return tables

    def enter_shifting_moments(self, parts: list[Part]) -> dict[str, CleanTable]:
        """By file, for tanks that have their capacity table already."""
        by_id, tables = self._by_id(parts, "tank"), {}
        stems, kind = file_stems(self._entries), KINDS["shifting-moments"]
        for id_, entries in by_id.items():
            own_kind, section = self._entries[id_]
            density = stated_facts(self._titles[id_]).density
            entries = in_metres(id_, entries, density, self._reader)
            # A wide table by volume also gives each row once without a heel.
            rows = [entry for entry in entries if "moment" in entry] or entries
            if own_kind != "tank" or value_of(section, "table") is None:
                raise rows[0].error(
                    f"{id_} is not a tank with a capacity table; import that table first, "
                    "or leave it out with --skip"
                )
            fill = next((name for name in kind.needs[0] if name in rows[0]), "percent")
            file = str(value_of(section, "shifting_moments") or f"tanks/{stems[id_]}_shift.csv")
            columns = [kind.by_name[name] for name in ("heel", fill, "moment")]
            tables[file] = clean_table(file, columns, rows, self._reader)
            self._file.enter(section, "shifting_moments", file)
        if str(value_of(self._file.section("stability"), "free_surface")).lower() != "shift":
            self._reader.warnings.append(
                'in ship.toml, add free_surface = "shift" to [stability], or these are not used'
            )
        return tables

    def enter_gauge_tables(self, parts: list[Part], kind: Kind) -> dict[str, CleanTable]:
        """By file, for gas tanks."""
        by_id, tables, key = self._by_id(parts, "tank"), {}, kind.name.replace("-", "_")
        stems = file_stems(self._entries)
        for id_, entries in by_id.items():
            section = self._entries[id_][1]
            if not isinstance(gas := value_of(section, "gas"), dict):
                raise entries[0].error(
                    f"{id_} is not one of her gas tanks; say which tank is meant with "
                    f"--id '{id_}=ID', or add [tank.gas] to it first"
                )
            usual = f"tanks/{stems[id_]}_{GAUGE_TABLES[kind.name]}.csv"
            file, top = str(value_of(gas, key) or usual), value_of(section, "ullage_reference")
            top = None if top is None else parse_number(str(top), (0, 600))
            tables[file] = gauge_table(file, kind, entries, top, self._reader)
            if key != "pressure_corrections" and value_of(gas, "expansion_ppm") is not None:
                self._file.remove(gas, "expansion_ppm", "calibration_temperature")
                self._reader.warnings.append(
                    f"the booklet's tables take the place of expansion_ppm for {id_}; "
                    "import both its volume factors and its level corrections"
                )
            self._file.enter(gas, key, file)
        return tables

    def _enter_facts(self, id_: str, facts: StatedFacts, first: ImportedRow) -> None:
        """What ship.toml says already stays. Where the titles differ from it, that is noted."""
        reader, (kind, section) = self._reader, self._entries[id_]
        keys: dict[str, float | str | None] = {}
        if kind == "tank":
            keys |= {"kind": facts.kind, "density": facts.density}
        for end in facts.ends:
            if end.unit == "frame" and not reader.axes.frames:
                reader.warnings.append("the tanks' ends are frames; import her frame table first")
                continue
            try:
                x = reader.member(FamilyMember(X_AFT, end.value, end.unit), end.conventions)
            except InputError as error:
                raise first.error(f"an end in its title: {error.problem}") from None
            keys[end.key] = round(reader.axes.x_out(float(x)), 6)
        for key, value in keys.items():
            if value is not None and (there := value_of(section, key)) is None:
                section[key] = value
                reader.understood["the titles", f"each {kind}'s {key}"] = None
            elif value is not None and there != value:
                reader.warnings.append(
                    f"the title gives {id_} the {key} {value}, but ship.toml keeps its {there}"
                )

    def _by_id(self, parts: list[Part], kind: str) -> dict[str, list[ImportedRow]]:
        """A row's own column names its tank; else the titles do."""
        by_id: dict[str, list[ImportedRow]] = {}
        ids: dict[tuple[str, ...], str] = {}
        for part in parts:
            owners = set()
            for entry in part.entries:
                names = (str(entry.values["tank"]),) if "tank" in entry else part.names
                if names not in ids:
                    ids[names] = self._id(names, kind)
                by_id.setdefault(ids[names], []).append(entry)
                owners.add(ids[names])
            for id_ in owners:
                self._titles.setdefault(id_, []).extend(part.titles if len(owners) == 1 else ())
        return by_id

    def _id(self, names: tuple[str, ...], kind: str) -> str:
        for name in names:
            if id_ := self._register.find(name):
                break
        else:
            id_ = self._register.enter(name := names[0])
        section = self._section(id_, kind)
        if name != id_:
            self._reader.understood[name, f"{self._entries[id_][0]} {id_}"] = None
            if len(section) == 1:
                section["name"] = name
        return id_

    def _section(self, id_: str, kind: str) -> Section:
        if id_ not in self._entries:
            if len(self._entries) >= MOST_COMPARTMENTS:
                raise InputError(f"names more than the limit of {MOST_COMPARTMENTS} tanks")
            self._entries[id_] = kind, self._file.add_space(kind, id_)
        return self._entries[id_][1]

    def _warn_of_missing_keys(self, tables: dict[str, CleanTable], ids: list[str]) -> None:
        lacking: dict[str, list[str]] = {}
        for id_ in ids:
            kind, section = self._entries[id_]
            keys = ["kind"] * (kind == "tank")
            if table := tables.get(str(value_of(section, "table"))):
                header = table.content.partition(b"\n")[0]
                keys += ["x_aft", "x_fwd", *["inertia"] * (b"it_m4" not in header)]
                keys += ["centre"] * (header.count(b"cg_m") < 3)
            if missing := [key for key in keys if value_of(section, key) is None]:
                lacking.setdefault(", ".join(missing), []).append(id_)
        for missing_keys, spaces in lacking.items():
            self._reader.warnings.append(f"in ship.toml, add {missing_keys} to {listed(spaces)}")
