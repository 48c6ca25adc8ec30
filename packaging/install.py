"""Install from the unpacked offline bundle, without a network: `python3 install.py FOLDER`."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

HERE = Path(__file__).resolve().parent
# A window opened by a double click closes with the program, so it waits after an error.
LAUNCHER = r"""@echo off
"%~dp0Scripts\loadcalc.exe" %*
if errorlevel 1 if "%~1"=="" pause
exit /b %errorlevel%
"""


def suits(target: str, here: str) -> bool:
    """Wheels for Linux and macOS may suit a system of another name, so pip decides there."""
    if "-win" in target or "-win" in here:
        return target == here
    return target.split("-")[0] == here.split("-")[0]


def install(folder: Path) -> Path:
    target = (HERE / "target.txt").read_text(encoding="utf-8")
    here = f"py{sysconfig.get_python_version()}-{sysconfig.get_platform()}"
    if not suits(target, here):
        sys.exit(f"This bundle is for {target}, and this is {here}. Use the Python that it is for.")
    scripts = folder / ("Scripts" if os.name == "nt" else "bin")
    offline = ["--no-index", "--find-links", str(HERE / "wheels"), "--require-hashes"]
    pip = [str(scripts / "python"), "-m", "pip", "--isolated", "--disable-pip-version-check"]
    steps = (
        [sys.executable, "-m", "venv", str(folder)],
        [*pip, "install", "--quiet", *offline, "--requirement", str(HERE / "requirements.txt")],
    )
    for step in steps:
        if subprocess.call(step):
            sys.exit(f"The installation failed; see above. This bundle is for {target}.")
    if folder != HERE:
        for name in ("docs", "notices"):
            shutil.copytree(HERE / name, folder / name, dirs_exist_ok=True)
    if os.name != "nt":
        return scripts / "loadcalc"
    (launcher := folder / "loadcalc.cmd").write_text(LAUNCHER, encoding="ascii", newline="\r\n")
    return launcher


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(f"Installed. Start it with {install(Path(sys.argv[1]).resolve())}")
