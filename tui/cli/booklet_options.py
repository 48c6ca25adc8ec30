"""What the commands that bring a booklet aboard share."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from loadcalc.audit.finding import Finding
from loadcalc.audit.repeats import once_each
from loadcalc.model.errors import InputError
from loadcalc.model.words import printable
from loadcalc.report.blocks import Column, Grid, Paragraph, Row, Section

if TYPE_CHECKING:
    from loadcalc.booklet.importing.options import Options, Question


def flag(metavar: str, description: str) -> Any:
    return typer.Option(metavar=metavar, help=description, show_default=False)


FileArgument = Annotated[Path, typer.Argument(help="CSV, text, XLSX, XLS or ODS.")]
ForceOption = Annotated[bool, typer.Option("--force", help="Overwrite what is there.")]
DryRunOption = Annotated[bool, typer.Option("--dry-run", help="Show it, and write nothing.")]
UnitOption = Annotated[
    list[str] | None,
    flag("[QUANTITY=]UNIT", "The unit of columns that have none: m,m3 or sounding=cm. Repeatable."),
]
ColumnOption = Annotated[
    list[str] | None,
    flag("HEADER=QUANTITY", "What a header means, or 'ignore' to skip its column. Repeatable."),
]
IdOption = Annotated[
    list[str] | None,
    typer.Option("--id", metavar="NAME=ID", help="Which tank a name means. Repeatable."),
]
OnlyOption = Annotated[
    list[str] | None, flag("PATTERN", "Only these sheets or tanks; * is a wildcard. Repeatable.")
]
XOriginOption = Annotated[
    str | None, flag("ap|midship|fp|M", "Where the file's x is 0; M is in m forward of the AP.")
]
XPositiveOption = Annotated[str | None, flag("forward|aft", "The direction in which x increases.")]
YPositiveOption = Annotated[str | None, flag("port|starboard", "The side on which y is positive.")]
TrimPositiveOption = Annotated[str | None, flag("stern|bow", "Which trim is positive.")]


def import_options(
    answers: Mapping[str, str | None],
    units: list[str] | None,
    columns: list[str] | None,
    ids: list[str] | None,
    only: list[str] | None,
    skip: list[str] | None = None,
) -> "Options":
    """`answers` go by the parameter's name. At a terminal, what they leave open is asked."""
    from loadcalc.booklet.importing.options import Options

    return Options(
        {f"--{name.replace('_', '-')}": text for name, text in answers.items() if text is not None},
        [unit for given in units or () for unit in given.split(",")],
        _pairs(columns, "--column"),
        _pairs(ids, "--id"),
        only or (),
        skip or (),
        partial(_ask, set()) if sys.stdin and sys.stdin.isatty() else None,
    )


def keyed_answers(name: str, given: list[str] | None) -> dict[str, str]:
    """The answers of a flag that is given once for each row or column, as `--row 7=skip` is."""
    return {f"{name} {key}=": answer for key, answer in _pairs(given, name).items()}


def density_answers(given: list[str] | None) -> dict[str, str]:
    """`--density 1.025` is for all tanks or holds, and `--density H1=0.8` for one."""
    for_all = [("--density", text) for text in given or () if "=" not in text]
    return dict(for_all) | keyed_answers("--density", [text for text in given or () if "=" in text])


def _pairs(given: list[str] | None, name: str) -> dict[str, str]:
    pairs = [text.rpartition("=") for text in given or ()]
    if not all(theirs.strip() and ours.strip() for theirs, _, ours in pairs):
        raise InputError(
            "give the name in the file, then =, then the ship's id, as in 'Tk 1=WB1'", place=name
        )
    return {theirs.strip(): ours.strip() for theirs, _, ours in pairs}


def _ask(shown: set[tuple[str, ...]], question: "Question") -> str:
    if question.preview not in shown:
        shown.add(question.preview)
        for line in question.preview:
            typer.echo(f"    {printable(line)}")
    choices = ", ".join((*question.choices, *["a number"] * question.or_number))
    while True:
        try:
            return question.understood(typer.prompt(f"{printable(question.text)} ({choices})"))
        except InputError:
            typer.echo(f"Answer with one of: {choices}.")


def understood_section(understood: Iterable[tuple[str, str]], warnings: Iterable[str]) -> Section:
    grid = Grid((Column("In the file"), Column("Taken as")), tuple(map(Row, understood)))
    notes = (Paragraph(f"Note: {warning}.", "warning") for warning in warnings)
    return Section("Understood", (grid, *notes))


def findings_section(findings: Sequence[Finding], every: bool = False) -> Section:
    """A repeated fault stands once with its count, unless `every` one is wanted."""
    dangerous = sum(finding.dangerous for finding in findings)
    verdict = Paragraph("No errors found.", "pass")
    if findings:
        counts = f"{dangerous} dangerous, {len(findings) - dangerous} harmless."
        stop = " The ship cannot be opened until the dangerous ones are fixed."
        verdict = Paragraph(counts + stop, "fail") if dangerous else Paragraph(counts, "warning")
    lines = (
        Paragraph(f"DANGEROUS {finding.as_error()}", "fail")
        if finding.dangerous
        else Paragraph(f"harmless  {finding.as_error()}")
        for finding in (findings if every else once_each(findings))
    )
    return Section("Audit", (*lines, verdict))
