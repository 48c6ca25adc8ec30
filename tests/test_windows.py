"""What differs on Windows, as its documentation tells it. These tests run on any system."""

import importlib.util
import zipfile
from pathlib import Path

import pytest
import serial

from loadcalc.files.shell_words import quoted
from loadcalc.files.writing import write_whole
from sensors.link import cause_of

ROOT = Path(__file__).parent.parent


def script(name):
    spec = importlib.util.spec_from_file_location(name, ROOT / "packaging" / f"{name}.py")
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


def wheel(folder, name, *needs):
    with zipfile.ZipFile(path := folder / f"{name}-1.0-py3-none-any.whl", "w") as archive:
        lines = "".join(f"Requires-Dist: {need}\n" for need in needs)
        archive.writestr(f"{name}-1.0.dist-info/METADATA", f"License: MIT\n{lines}")
        archive.writestr(f"{name}-1.0.dist-info/licenses/LICENSE", name)
    return path


def test_the_bundle_takes_what_windows_needs_and_leaves_the_rest(tmp_path):
    own = wheel(tmp_path, "own", "a-b[more]", "posix; os_name != 'nt'", "tests; extra == 'test'")
    used = wheel(tmp_path, "a_b", "colour>=2; sys_platform == 'win32'", "c; extra == 'more'")
    wheels = [own, used, wheel(tmp_path, "posix"), wheel(tmp_path, "colour")]
    found = script("bundle").needed_on_windows(own, wheels, "3.11")
    assert found == ({own, used}, {"colour>=2", "c"})


def test_the_bundle_has_each_licence_and_that_of_the_east_asian_font(tmp_path):
    script("bundle").write_notices([wheel(tmp_path, "a")], notices := tmp_path / "notices")
    assert (notices / "packages/a-1.0.dist-info/licenses/LICENSE").read_text() == "a"
    assert "| a | 1.0 | MIT | 1 |" in (notices / "PACKAGES.md").read_text()
    assert "WenQuanYi" in (notices / "README.md").read_text(encoding="utf-8")
    assert "Apache License" in (notices / "Apache-2.0.txt").read_text()


@pytest.mark.parametrize("here", ["py3.11-win32", "py3.12-win-amd64", "py3.11-linux-x86_64"])
def test_the_installer_refuses_another_python(here):
    suits = script("install").suits
    assert suits(here, here) and not suits("py3.11-win-amd64", here)


@pytest.mark.parametrize(
    ("word", "typed"),
    [
        (r"C:\ships\a.toml", r"C:\ships\a.toml"),
        ("No 1 P&S", '"No 1 P&S"'),
        ("C:\\my ship\\", '"C:\\my ship\\\\"'),
        ('6" pipe', '"6"" pipe"'),
    ],
)
def test_words_for_the_command_prompt(word, typed):
    assert quoted(word, windows=True) == typed


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("could not open port 'COM3': FileNotFoundError(2, 'Fehlt.', None, 2)", "no such device"),
        ("could not open port 'COM3': PermissionError(13, 'No.', None, 5)", "another program"),
        ("ClearCommError failed (PermissionError(13, 'No.', None, 5))", "was lost"),
        ("Cannot configure port. Original message: OSError(22, 'Bad.', None, 87)", "baud"),
        ("WriteFile failed (OSError(22, 'Rare.', None, 9999))", "Rare."),
    ],
)
def test_a_com_ports_error_is_told_by_its_code_in_any_language(text, words):
    assert words in cause_of(serial.SerialException(text))


def test_a_file_that_is_open_for_a_moment_is_still_saved(tmp_path, monkeypatch):
    replace, refusals = Path.replace, [PermissionError(), PermissionError()]

    def busy(draft, path):
        if refusals:
            raise refusals.pop()
        return replace(draft, path)

    monkeypatch.setattr(Path, "replace", busy)
    monkeypatch.setattr("loadcalc.files.writing._PAUSES", (0, 0))
    write_whole(tmp_path / "a", b"new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"new"]
