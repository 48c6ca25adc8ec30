"""Files packed with gzip."""

import gzip
import io
import zlib

from loadcalc.files.text import MEGABYTE
from loadcalc.model.errors import InputError

_GZIP = b"\x1f\x8b\x08"
_MOST_MEMBERS = 10_000


def unpacked(content: bytes, file: str, most: int) -> bytes:
    """Content that is not packed comes back as it is. No more than `most` bytes are unpacked."""
    if not content.startswith(_GZIP):
        return content
    if content.count(_GZIP) > _MOST_MEMBERS:
        raise InputError("is packed in too many pieces; unpack it first", file=file)
    whole = io.BytesIO()
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(content)) as stream:
            while whole.tell() <= most and (piece := stream.read(MEGABYTE)):
                whole.write(piece)
    except (OSError, EOFError, zlib.error):
        raise InputError("is a damaged gzip file; copy it again", file=file) from None
    if whole.tell() > most:
        problem = f"unpacks to more than the limit of {most / MEGABYTE:g} MB; split or reduce it"
        raise InputError(problem, file=file)
    if (content := whole.getvalue()).startswith(_GZIP):
        raise InputError("is packed twice; unpack it first", file=file)
    return content
