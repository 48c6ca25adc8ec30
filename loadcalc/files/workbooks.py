"""XLSX, XLS and ODS workbooks.

A workbook of a few kilobytes can claim billions of cells, and the library then ends the process
that asked. So `workbook_process.py` reads it in a process of its own, with little memory.
"""

import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path

from loadcalc.files.text import MEGABYTE
from loadcalc.model.errors import InputError

LARGEST_UNPACKED = 100 * MEGABYTE
_PATIENCE = 60  # s
_DAMAGED = "is damaged, locked or no workbook; save it again as XLSX or CSV"

Rows = list[tuple[int, list[str | float]]]


def read_workbook(content: bytes, file: str, most: tuple[int, int, int]) -> list[tuple[str, Rows]]:
    """Each sheet's name and rows. `most` is the limit of rows, columns and cells."""
    if content.startswith(b"PK"):
        _require_small_unpacked(content, file)
    script = Path(__file__).with_name("workbook_process.py")
    command = [sys.executable, "-P", str(script), *map(str, most)]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_PATIENCE)
    except subprocess.TimeoutExpired:
        raise InputError("takes too long to read; save the table as CSV", file=file) from None
    if done.returncode:
        limits = "reaches beyond the limit of {} rows, {} columns or {} cells".format(*most)
        too_large = done.returncode < 0 or b"memory" in done.stderr.lower()
        problem = f"{limits}; delete stray cells, or split it" if too_large else _DAMAGED
        raise InputError(problem, file=file)
    return [(name, [(line, row) for line, row in rows]) for name, rows in json.loads(done.stdout)]


def _require_small_unpacked(content: bytes, file: str) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            size = sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise InputError(_DAMAGED, file=file) from None
    if size > LARGEST_UNPACKED:
        problem = f"unpacks to more than the limit of {LARGEST_UNPACKED // MEGABYTE} MB; split it"
        raise InputError(problem, file=file)
