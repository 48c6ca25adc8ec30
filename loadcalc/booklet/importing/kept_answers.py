"""`imports.toml`: the answers that each file came in with. The ship is not read from it."""

from dataclasses import replace
from pathlib import Path

import tomlkit
from pydantic import BaseModel, ConfigDict, ValidationError
from tomlkit.exceptions import TOMLKitError

from loadcalc.booklet.importing.options import Options, as_flag
from loadcalc.files.text import read_bytes
from loadcalc.files.toml import LARGEST_TOML, toml_text
from loadcalc.model.errors import InputError

ANSWERS_FILE = "imports.toml"
_HEADING = "# What `loadcalc ship import` was told. It is no part of the ship's approved data.\n\n"


class KeptImport(BaseModel):
    """`headers` tells a corrected file from another of the same name.

    `wrote` has the checksum of each file that it made.
    """

    model_config = ConfigDict(frozen=True)

    kind: str
    file: str
    headers: list[str] = []
    ship_axes: bool = False
    units: list[str] = []
    only: list[str] = []
    skip: list[str] = []
    answers: dict[str, str] = {}
    columns: dict[str, str] = {}
    ids: dict[str, str] = {}
    wrote: dict[str, str] = {}

    def under(self, options: Options) -> Options:
        """What is given now goes before what was kept."""
        named = [unit for unit in self.units if "=" in unit]
        bare = [] if any("=" not in unit for unit in options.units) else self.units
        is_chosen = options.only or options.skip
        return replace(
            options,
            answers=self.answers | options.answers,
            units=[*dict.fromkeys((*options.units, *named, *bare))],
            columns={**self.columns, **options.columns},
            ids={**self.ids, **options.ids},
            only=options.only if is_chosen else self.only,
            skip=options.skip if is_chosen else self.skip,
        )

    @property
    def flags(self) -> list[str]:
        return [
            *["--ship-axes"] * self.ship_axes,
            *(f"--unit {unit}" for unit in self.units),
            *(as_flag(flag, answer) for flag, answer in self.answers.items()),
            *(as_flag(f"--column {old}=", new) for old, new in self.columns.items()),
            *(as_flag(f"--id {old}=", new) for old, new in self.ids.items()),
            *(as_flag(f"--only {pattern}", "") for pattern in self.only),
            *(as_flag(f"--skip {pattern}", "") for pattern in self.skip),
        ]


class KeptAnswers(BaseModel):
    imports: list[KeptImport] = []

    def last(self, kind: str, file: str, or_only: bool) -> KeptImport | None:
        """With `or_only`, that of another file will do if it is the only one of its kind."""
        alike = [kept for kept in self.imports if kept.kind == kind]
        named = [kept for kept in alike if kept.file.casefold() == file.casefold()]
        return next(iter(named or alike * (or_only and len(alike) == 1)), None)

    def keep(self, new: KeptImport) -> None:
        """It takes the place of an import of the same file, and of one whose tables it replaces."""
        self.imports = [
            old
            for old in self.imports
            if (old.kind, old.file.casefold()) != (new.kind, new.file.casefold())
            if not old.wrote or not old.wrote.keys() <= new.wrote.keys()
        ] + [new]

    @property
    def content(self) -> bytes:
        text = _HEADING + tomlkit.dumps(self.model_dump(exclude_defaults=True))
        return text.encode(errors="replace")


def read_kept_answers(folder: Path) -> KeptAnswers:
    if not (path := folder / ANSWERS_FILE).exists():
        return KeptAnswers()
    try:
        document = tomlkit.parse(toml_text(read_bytes(path, LARGEST_TOML), str(path)))
        return KeptAnswers.model_validate(document.unwrap())
    except (TOMLKitError, ValidationError, RecursionError):
        problem = "is damaged; delete it, and give the answers again as flags"
        raise InputError(problem, file=path) from None
