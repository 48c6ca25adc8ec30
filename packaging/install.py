"""Install from the unpacked offline bundle, without a network: `python3 install.py FOLDER`."""

import os
import subprocess
import sys
import sysconfig
from pathlib import Path

HERE = Path(__file__).resolve().parent


def install(folder: Path) -> Path:
    target = (HERE / "target.txt").read_text(encoding="utf-8")
    here = f"py{sysconfig.get_python_version()}-{sysconfig.get_platform()}"
    if here.split("-")[0] != target.split("-")[0]:
        sys.exit(f"This bundle is for {target}, and this is {here}. Use that Python version.")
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
    return scripts / "loadcalc"


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(f"Installed. Start it with {install(Path(sys.argv[1]).resolve())}")
