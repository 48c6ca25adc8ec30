"""A file's bytes, and the text in them."""

from pathlib import Path

from loadcalc.model.errors import InputError

MEGABYTE = 1_000_000


def read_bytes(path: Path, most: int) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise InputError("is not a file; name the file itself", file=path)
        with path.open("rb") as file:
            content = file.read(most + 1)
    except FileNotFoundError:
        raise InputError("no such file; check its name and folder", file=path) from None
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read: {error}", file=path) from None
    if len(content) > most:
        raise InputError(f"is larger than the limit of {most / MEGABYTE:g} MB", file=path)
    return content


def decode(content: bytes, file: object) -> str:
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise InputError("is not UTF-8 text; save it as UTF-8", file=file) from None
