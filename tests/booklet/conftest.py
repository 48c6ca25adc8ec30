import csv
import shlex

import pytest

from tests.workbooks import write_workbook


class Yard:
    """A new ship of 80 × 16 × 10 m, and files to import into her."""

    def __init__(self, cli, folder):
        self.cli, self.inbox, self.folder = cli, folder, folder / "ship"

    def new(self, flags=""):
        sizes = "--lpp 80 --breadth 16 --depth 10"
        assert self.cli("ship", "new", self.folder, *f"{sizes} {flags}".split())[0] == 0

    def bring(self, kind, content, flags="", name="in.csv", code=0):
        if not self.folder.exists():
            self.new()
        if isinstance(content, dict):
            path = write_workbook(self.inbox / name.replace(".csv", ".xlsx"), content)
        else:
            path = self.inbox / name
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        exited, *printed = self.cli("ship", "import", self.folder, kind, path, *shlex.split(flags))
        assert exited == code, printed
        return " ".join("".join(printed).split())

    def table(self, name):
        header, *rows = csv.reader((self.folder / name).read_text(encoding="utf-8").splitlines())
        cells = [[cell if cell.isalpha() else float(cell) for cell in row] for row in rows]
        return [",".join(header), *cells]

    def add(self, text):
        with (self.folder / "ship.toml").open("a", encoding="utf-8") as file:
            file.write(text)


@pytest.fixture
def yard(cli, tmp_path):
    return Yard(cli, tmp_path)
