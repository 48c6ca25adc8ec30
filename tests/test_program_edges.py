import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.builders import barge
from tui.cli.streams import prepare_streams


def into(output, *arguments):
    command = [sys.executable, "-m", "tui", *map(str, arguments)]
    return subprocess.run(command, stdout=output, stderr=subprocess.PIPE, text=True, check=False)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has another error for a closed pipe")
def test_a_self_test_is_logged_though_its_pipe_is_closed(cli, tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    done = into(writing, "selftest", "lpg", "--logbook", tmp_path / "log.db")
    os.close(writing)
    assert done.returncode == 2
    assert done.stderr == "loadcalc: the output was closed before all of it was written\n"
    assert "all 1 entries" in cli("log", "verify", "--logbook", tmp_path / "log.db")[1]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_gives_one_line_and_not_the_code_of_a_failure():
    with Path("/dev/full").open("w") as full:
        done = into(full, "check", "--help")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "the disk is full" in done.stderr


def test_signs_that_a_code_page_lacks_are_spelt_out(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "cp1252"))
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    prepare_streams()
    print("φ ≤ 30° ≥ −1 m³ Δ", end="", flush=True)
    assert sys.stdout.buffer.getvalue().decode("cp1252") == "phi <= 30° >= -1 m³ Delta"


def test_an_emptied_logbook_is_not_intact(cli, tmp_path):
    (book := tmp_path / "log.db").touch()
    code, printed, _ = cli("log", "verify", "--logbook", book)
    assert (code, "NOT INTACT" in printed) == (1, True)
    book.unlink()
    assert cli("log", "verify", "--logbook", book)[0] == 2
    assert cli("log", "verify", "--logbook", book, "--head", "1:" + "a" * 16)[0] == 1


def test_a_seal_says_when_only_the_line_endings_differ(cli, tmp_path):
    file = barge(tmp_path / "ship").folder / "ship.toml"
    file.write_bytes(plain := file.read_bytes().replace(b"\r\n", b"\n"))
    cli("ship", "seal", file.parent, "--by", "Office")
    for more, is_said in ((b"", True), (b"# more", False)):
        file.write_bytes(plain.replace(b"\n", b"\r\n") + more)
        code, printed, _ = cli("ship", "seal", file.parent, "--status")
        assert (code, "line endings" in " ".join(printed.split())) == (1, is_said)
