"""What the `plan` commands share: their ways out."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from loadcalc.files.condition import save_condition
from loadcalc.files.library import is_protected
from loadcalc.model.condition import Condition
from loadcalc.model.errors import InputError
from loadcalc.model.frozen import frozen
from loadcalc.report.blocks import Section
from loadcalc.ship import Ship
from tui.cli.console import EXIT_CODES, print_json, print_report

if TYPE_CHECKING:
    from loadcalc.planning.advice.result import Advice
    from loadcalc.planning.sequences.result import SequenceResult

SaveOption = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Write the condition with the proposal.")
]
OutputOption = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="FILE", help="Write a .pdf, .xlsx, .csv or .txt file."),
]


@frozen
class Output:
    """Made before the work, so that a wrong file name is refused at once."""

    ship: Ship
    save: Path | None
    report: Path | None
    as_json: bool

    def __post_init__(self) -> None:
        from loadcalc.report.export import format_of

        if self.report:
            format_of(self.report)
        if self.save and is_protected(self.save, self.ship):
            problem = "belongs to the program or the ship's data; choose another name"
            raise InputError(problem, file=self.save)

    def advice(self, advice: "Advice") -> None:
        from loadcalc.planning.report.advice import advice_section

        self.give(advice.condition, [advice_section(advice)], advice.to_dict())
        missed = any(check.status != "not_assessed" for check in advice.unmet)
        raise typer.Exit(EXIT_CODES["pass" if advice.met else "fail" if missed else "incomplete"])

    def sequence(self, condition: Condition, result: "SequenceResult") -> None:
        from loadcalc.planning.report.blu_plan import plan_sections

        self.give(condition, plan_sections(self.ship, condition, result), result.to_dict())
        raise typer.Exit(EXIT_CODES[result.verdict])

    def give(self, condition: Condition, sections: list[Section], figures: dict[str, Any]) -> None:
        from loadcalc.report.assembly import stamped, with_approval
        from loadcalc.report.export import write_report

        report = stamped(self.ship, condition.name or sections[0].title, sections, condition)
        report = with_approval(report, self.ship)
        if self.save:
            save_condition(condition, self.save, self.ship)
        if self.report:
            write_report(report, self.report)
        if self.as_json:
            print_json(figures)
            return
        print_report(report)
        for path in filter(None, (self.save, self.report)):
            typer.echo(f"Written to {path}")
