"""A new ship's folder, with a `ship.toml` that explains itself."""

import json
from collections.abc import Mapping
from pathlib import Path
from string import Template

from loadcalc.booklet.saving import write_files
from loadcalc.files.ship import SHIP_FILE
from loadcalc.files.toml import validated
from loadcalc.model.errors import InputError
from loadcalc.model.ship import AxesChoice, Particulars
from loadcalc.model.words import printable

_SIZES = ("lpp", "breadth", "depth")
_KEEP_LINE_ENDINGS = b"# The seal covers every byte, so Git must keep the line endings.\n* -text\n"


def new_ship(folder: Path, name: str, sizes: Mapping[str, str], axes: Mapping[str, str]) -> None:
    """A size that is not given is left as a comment to fill in."""
    if (folder / SHIP_FILE).exists():
        raise InputError("holds a ship already; choose another folder", file=folder)
    size = validated(Particulars, dict.fromkeys(_SIZES, 1.0) | dict(sizes), None)
    lines = {
        key: f"{key} = {getattr(size, key)!r}" if key in sizes else f"# {key} =" for key in _SIZES
    }
    words = validated(AxesChoice, dict(axes), None).model_dump()
    quoted = json.dumps(printable(name or folder.resolve().name), ensure_ascii=False)
    template = Template(Path(__file__).with_name("new_ship.toml").read_text(encoding="utf-8"))
    text = template.substitute(lines | words, name=quoted)
    files = {SHIP_FILE: text.encode()}
    if not (folder / ".gitattributes").exists():
        files[".gitattributes"] = _KEEP_LINE_ENDINGS
    write_files(folder, files, force=False)
