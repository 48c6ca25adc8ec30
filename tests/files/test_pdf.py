"""Tables in text PDFs. The pages are drawn here, so every cell is known."""

import io

import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from loadcalc.files.sheets import read_sheets
from loadcalc.model.errors import InputError

HEADER = ["Item", "Mass (t)", "LCG (m)", "TCG (m)", "FSM (t·m)", "VCG (m)"]
ROWS = [
    ["Deck cargo 1", "12 345.6", "-10.25", "", "", "8.1"],
    ["Crew", "5.0", "", "-1.5", "", "12.0"],
    ["Stores aft", "", "3.00", "2.0", "", ""],
    ["Spares", "120.5", "44.10", "0.0", "", "6.25"],
]


def pdf(*pages, **options):
    canvas = Canvas(content := io.BytesIO(), **options)
    for draw in pages:
        draw(canvas)
        canvas.showPage()
    canvas.save()
    return content.getvalue()


def table(rows, title="", number=0, shift=0, turned=False, left_header=False):
    def draw(canvas):
        if turned:
            canvas.transform(0, 1, -1, 0, 820, 0)
        canvas.setFont("Helvetica", 9)
        canvas.drawString(50, 790, title)
        # Column by column, as some programs write them.
        for column in range(len(rows[0])):
            for line, row in enumerate(rows):
                x, y = 100 + shift + 80 * column, 750 - 14 * line
                if column == 0 or (left_header and line == 0):
                    canvas.drawString(x - 72, y, row[column])
                else:
                    canvas.drawRightString(x, y, row[column])
        if number:
            canvas.drawCentredString(300, 300, f"Page {number} of 9")
        canvas.rotate(45)
        canvas.drawString(500, 300, "COPY 1")

    return draw


def scan(canvas):
    canvas.drawImage(ImageReader(Image.new("L", (20, 30), 200)), 0, 0, 595, 842)


def recognised_scan(canvas):
    scan(canvas)
    text = canvas.beginText(50, 700)
    text.setTextRenderMode(3)
    text.textLines("1.0    2.0\n3.0    4.0\n5.0    6.0")
    canvas.drawText(text)


def cells(content, pages=""):
    return [row for _, row in read_sheets(content, "booklet.pdf", pages)[0].rows]


@pytest.mark.parametrize("style", [{}, {"turned": True}, {"left_header": True}])
def test_empty_cells_and_empty_columns_keep_their_place(style):
    assert cells(pdf(table([HEADER, *ROWS], "Weights", **style))) == [["Weights"], HEADER, *ROWS]


def test_a_table_runs_over_pages_without_its_header():
    content = pdf(
        table([["Other", "table"], ["1", "2"]], "Contents"),
        table([HEADER, *ROWS], "Weights", 2),
        table(ROWS[1:3], "Weights", 3),
    )
    assert cells(content, "2-3") == [["Weights"], HEADER, *ROWS, *ROWS[1:3]]
    sheet = read_sheets(content, "booklet.pdf", "2, 3")[0]
    assert sheet.place(sheet.rows[-1][0]) == "page 3, line 3"


def test_a_page_with_another_margin_is_followed_only_if_no_column_is_missing():
    full = [["1.0", "20.0", "300.0"], ["2.0", "40.0", "600.0"]]
    first = table([["Draught", "KM", "Displacement"], *full])
    assert cells(pdf(first, table(full, shift=35)))[1:] == full * 2
    with pytest.raises(InputError, match="page 2, line 1: the columns"):
        cells(pdf(first, table([["3.0", "", "900.0"]] * 2, shift=35)))


def test_a_printout_in_fixed_type():
    lines = [
        "Sounding  Volume    LCG",
        "--------  ------ ------",
        "    0.00     0.0",
        "    1.00  1200.5 -10.25",
    ]

    def draw(canvas):
        text = canvas.beginText(50, 700)
        text.setFont("Courier", 10)
        text.textLines("\n".join(lines), trim=0)
        canvas.drawText(text)

    expected = [["Sounding", "Volume", "LCG"], ["0.00", "0.0", ""], ["1.00", "1200.5", "-10.25"]]
    assert cells(pdf(draw)) == expected


@pytest.mark.parametrize(
    ("content", "pages", "said"),
    [
        (lambda: pdf(scan), "", "is a scan:"),
        (lambda: pdf(recognised_scan), "", "is a scan:"),
        (lambda: pdf(table(ROWS), scan), "", "scan or a drawing on page 2"),
        (lambda: pdf(table(ROWS)), "2", "ends with page 1"),
        (lambda: pdf(table(ROWS)), "3-1", "is not a page"),
        (lambda: pdf(table(ROWS), encrypt="secret"), "", "password"),
        (lambda: b"%PDF-1.4\nnothing", "", "damaged"),
        (lambda: pdf(*[lambda _: None] * 501), "", "limit of 500 pages"),
    ],
    ids=range(8),
)
def test_what_cannot_be_read_is_refused_by_name(content, pages, said):
    with pytest.raises(InputError, match=said):
        cells(content(), pages)
