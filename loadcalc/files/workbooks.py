"""XLSX, XLS and ODS workbooks.

A workbook of a few kilobytes can claim billions of cells, and the library then ends the process
that asked. So `workbook_process.py` reads it in a process of its own, with little memory.
"""

import io
import json
import re
import subprocess
import sys
import zipfile
import zlib
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from typing import Any

from loadcalc.files.text import MEGABYTE
from loadcalc.model.errors import InputError

LARGEST_UNPACKED = 100 * MEGABYTE
_PATIENCE = 60  # s
_DAMAGED = "is damaged, locked, or not an XLSX, XLS or ODS workbook; save it again as XLSX or CSV"


def read_workbook(content: bytes, file: str, most: tuple[int, int, int]) -> list[dict[str, Any]]:
    """Each sheet's fields. `most` is the limit of rows, columns and cells."""
    limits = "reaches beyond the limit of {} rows, {} columns or {} cells".format(*most)
    too_large = InputError(f"{limits}; delete unused cells, or split it", file=file)
    if content.startswith(b"PK") and _holds_more_cells(content, most[2], file):
        raise too_large
    script = Path(__file__).with_name("workbook_process.py")
    command = [sys.executable, "-P", str(script), *map(str, most)]
    try:
        done = subprocess.run(command, input=content, capture_output=True, timeout=_PATIENCE)
    except subprocess.TimeoutExpired:
        raise InputError("takes too long to read; save the table as CSV", file=file) from None
    # A crash gives a signal's negative number, or on Windows a status from 0xC0000000 on.
    crashed = not 0 <= done.returncode < 0xC0000000
    if crashed or (done.returncode and re.search(rb"(?i)memory|limit", done.stderr)):
        raise too_large
    if done.returncode:
        raise InputError(_DAMAGED, file=file)
    return list(json.loads(done.stdout))


def _holds_more_cells(content: bytes, most: int, file: str) -> bool:
    """Counting the tags takes a tenth of the time that reading them does."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = archive.infolist()
            if sum(member.file_size for member in members) <= LARGEST_UNPACKED:
                chunks = (chunk for member in members for chunk in _chunks(archive, member))
                counts = (chunk.count(b"</c>") + chunk.count(b"</text:p>") for chunk in chunks)
                return any(count > most for count in accumulate(counts))
    except (zipfile.BadZipFile, zlib.error, ValueError, RuntimeError, EOFError, OSError):
        raise InputError(_DAMAGED, file=file) from None
    problem = f"unpacks to more than the limit of {LARGEST_UNPACKED // MEGABYTE} MB; split it"
    raise InputError(problem, file=file)


def _chunks(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
    with archive.open(member) as stream:
        while chunk := stream.read(MEGABYTE):
            yield chunk
