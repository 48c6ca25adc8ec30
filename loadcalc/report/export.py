"""A report as a file, in the format that its name asks for."""

from pathlib import Path

from loadcalc.files.writing import write_whole
from loadcalc.model.errors import InputError
from loadcalc.report.blocks import Report
from loadcalc.report.plain import report_csv, report_json
from loadcalc.report.text import report_text

FORMATS = ("pdf", "xlsx", "csv", "json", "txt")


def format_of(path: Path) -> str:
    if (suffix := path.suffix.lower().removeprefix(".")) not in FORMATS:
        endings = ", ".join(f".{name}" for name in FORMATS)
        raise InputError(f"names no format; end the name in one of {endings}", file=path)
    return suffix


def write_report(report: Report, path: Path) -> None:
    """Raises InputError if `path` names no format or cannot be written."""
    write_whole(path, report_bytes(report, format_of(path)))


def report_bytes(report: Report, format_: str) -> bytes:
    if format_ == "pdf":
        from loadcalc.report.pdf.pages import report_pdf

        return report_pdf(report)
    if format_ == "xlsx":
        from loadcalc.report.workbook import report_xlsx

        return report_xlsx(report)
    if format_ == "csv":
        # Without the byte-order mark, Excel reads UTF-8 as the local code page.
        return report_csv(report).encode("utf-8-sig")
    return (report_json(report) if format_ == "json" else report_text(report)).encode()
