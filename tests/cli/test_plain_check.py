"""`check SHIP CONDITION` is run without the parser, and must do what the parser's way does."""

import subprocess
import sys

import pytest

from tui.cli import checking
from tui.cli.parser import run_command
from tui.stand_ins import StandIn

_IMPORTED = """
import sys
from tui.cli.main import run
code = run(["check", "heavy-lift", "ballast"])
unused = ("typer", "loadcalc.model.voyage", "loadcalc.model.gas_tank", "loadcalc.gas.contents")
print(code, [name for name in unused if name in sys.modules])
"""


@pytest.mark.parametrize("flags", [(), ("--json",)])
@pytest.mark.parametrize(("name", "code"), [("ballast", 0), ("loss-of-load", 1)])
def test_both_ways_print_the_same(cli, capsys, name, code, flags):
    def untimed(text):
        return [line for line in text.splitlines() if not line.endswith("UTC")]

    plain_code, plain, _ = cli("check", *flags, "heavy-lift", name)
    assert plain_code == run_command(["check", "heavy-lift", name, *flags]) == code
    assert untimed(plain) == untimed(capsys.readouterr().out) != []


@pytest.mark.parametrize("words", [("heavy-lift",), ("heavy-lift", "--jsn"), ("a", "b", "c")])
def test_any_other_line_gets_the_usage_from_the_parser(cli, words):
    code, _, errors = cli("check", *words)
    assert code == 2 and "Usage: loadcalc check" in errors


def test_ctrl_c_is_no_verdict(cli, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(checking, "evaluate", interrupt)
    assert cli("check", "heavy-lift", "ballast") == (130, "", "")


def test_it_imports_nothing_that_the_ship_does_not_need():
    done = subprocess.run([sys.executable, "-c", _IMPORTED], capture_output=True, check=True)
    assert done.stdout.splitlines()[-1] == b"0 []"


def test_a_stand_in_gives_way_when_the_real_module_is_needed(monkeypatch):
    monkeypatch.setitem(sys.modules, "colorsys", StandIn("colorsys"))
    from colorsys import rgb_to_hsv

    assert rgb_to_hsv(1.0, 0.0, 0.0) == (0.0, 1.0, 1.0)
    assert not isinstance(sys.modules["colorsys"], StandIn)
