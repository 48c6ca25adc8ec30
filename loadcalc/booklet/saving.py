"""Clean tables, written into a folder without harm to what is there."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from loadcalc.files.library import is_bundled
from loadcalc.files.writing import write_whole
from loadcalc.model.errors import InputError


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[float | str]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header)
    writer.writerows([_cell(value) for value in row] for row in rows)
    return text.getvalue().encode()


def _cell(value: float | str) -> str:
    if not isinstance(value, str):
        return f"{round(value, 6) + 0.0:.12g}"
    # A spreadsheet would run such a name as a formula.
    return f"'{value}" if value.startswith(tuple("=+-@'")) else value


def file_stems(ids: Iterable[str]) -> dict[str, str]:
    """For each id a file's name that every system takes, and that no other id has."""
    stems: dict[str, str] = {}
    taken = {"con", "prn", "aux", "nul"}
    for id_ in ids:
        stem = base = re.sub(r"[^\w.]+", "-", id_).strip("-.")[:50] or "space"
        while stem.casefold() in taken:
            stem = f"{base}_{len(taken)}"
            base += "_"
        taken.add(stem.casefold())
        stems[id_] = stem
    return stems


def write_files(folder: Path, files: Mapping[str, bytes], force: bool) -> None:
    """Nothing is written if, without `force`, any file would replace a different one."""
    if is_bundled(folder):
        raise InputError("is a practice ship's folder; work on a copy of it", file=folder)
    there = [name for name, content in files.items() if _differs(folder / name, content)]
    if there and not force:
        more = f" and {len(there) - 1} more" if len(there) > 1 else ""
        problem = f"{there[0]}{more} would be overwritten; give --force if you mean that"
        raise InputError(problem, file=folder)
    for name, content in files.items():
        write_whole(folder / name, content)


def _differs(path: Path, content: bytes) -> bool:
    try:
        return path.stat().st_size != len(content) or path.read_bytes() != content
    except FileNotFoundError:
        return False
    except OSError:
        return True
