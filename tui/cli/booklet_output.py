"""What the commands that bring a booklet aboard share."""

from collections.abc import Sequence
from typing import Annotated

import typer

from loadcalc.files.faults.finding import Finding
from loadcalc.report.model import Paragraph, Section

ForceOption = Annotated[bool, typer.Option("--force", help="Overwrite what is there.")]


def findings_section(findings: Sequence[Finding]) -> Section:
    dangerous = sum(finding.dangerous for finding in findings)
    verdict = Paragraph("No faults found.", "pass")
    if findings:
        counts = f"{dangerous} dangerous, {len(findings) - dangerous} harmless."
        stop = " She will not load until the dangerous ones are mended."
        verdict = Paragraph(counts + stop, "fail") if dangerous else Paragraph(counts, "warning")
    lines = (
        Paragraph(f"DANGEROUS {finding.as_error()}", "fail")
        if finding.dangerous
        else Paragraph(f"harmless  {finding.as_error()}")
        for finding in findings
    )
    return Section("Audit", (*lines, verdict))
