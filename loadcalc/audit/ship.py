"""Everything that is wrong with a ship's data, whether or not she loads."""

import os
import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from loadcalc.audit.finding import Finding
from loadcalc.audit.inspection import findings
from loadcalc.audit.subdivision import subdivision_findings
from loadcalc.files.folder import Folder
from loadcalc.files.ship import SHIP_FILE, placed, read_ship_file, ship_folder
from loadcalc.files.toml import Model, all_errors, validated
from loadcalc.model.compartments import Hold, Space, Tank
from loadcalc.model.errors import InputError
from loadcalc.model.ship import HullData, Lightship, ShipData
from loadcalc.ship import build_ship
from loadcalc.strength.bonjean_fit import short_of_an_end


def audit(folder: Path) -> list[Finding]:
    """The dangerous first. Raises InputError if not even her particulars can be read."""
    source = ship_folder(folder)
    try:
        given, size = read_ship_file(source)
    except InputError as error:
        raise placed(error, source) from None
    sections = {key.lower(): value for key, value in given.items()}
    errors = all_errors(ShipData, given, source)
    hull = _part(HullData, sections.get("hull"), source)
    lightship = _part(Lightship, sections.get("lightship"), source)
    found = list(findings(source, size, hull, lightship, _spaces(sections, source)))
    if hull and lightship and (short := short_of_an_end(hull, size, lightship)):
        found.append(Finding("bonjean", False, "", "hull.bonjean", short))
    if not errors:
        try:
            data = validated(ShipData, given, source)
            found += subdivision_findings(build_ship(data, source.axes, source.path, source.files))
        except InputError as error:
            errors = [error]
    named = {(finding.file, finding.place) for finding in found if finding.dangerous}
    faulty = {finding.file for finding in found if finding.kind in ("falls", "decimal")}
    found += [
        Finding("unreadable", True, error.file, error.place, error.problem)
        for error in errors
        if (error.file, error.place) not in named and error.file not in faulty
    ]
    inside = f"{source.path}{os.sep}"
    found = [
        replace(f, file=f.file.removeprefix(inside) or SHIP_FILE) for f in dict.fromkeys(found)
    ]
    return sorted(found, key=in_reading_order)


def in_reading_order(finding: Finding) -> tuple[bool, str, int]:
    line = re.match(r"lines? (\d+)", finding.place)
    return not finding.dangerous, finding.file, int(line[1]) if line else 0


def _part(model: type[Model], given: Any, source: Folder) -> Model | None:
    try:
        return validated(model, given, source)
    except InputError:
        return None


def _spaces(sections: dict[str, Any], source: Folder) -> list[Space]:
    models: dict[str, type[Space]] = {"tank": Tank, "hold": Hold}
    return [
        space
        for key, model in models.items()
        if isinstance(sections.get(key), list)
        for entry in sections[key]
        if (space := _part(model, entry, source))
    ]
