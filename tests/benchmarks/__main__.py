"""python -m tests.benchmarks [SUBJECT ...] [--mesh HULL.stl] [--cases N]"""

import argparse
import importlib
import os
import platform
import tempfile
from pathlib import Path

subjects = sorted(p.stem.removeprefix("bench_") for p in Path(__file__).parent.glob("bench_*.py"))
parser = argparse.ArgumentParser(prog="python -m tests.benchmarks")
parser.add_argument("subjects", nargs="*", metavar="SUBJECT", help=", ".join(subjects))
parser.add_argument("--mesh", type=Path, help="a hull's STL file, or its ship's folder")
parser.add_argument("--cases", type=int, help="advise on only so many conditions of each ship")
options = parser.parse_args()
if unknown := set(options.subjects) - set(subjects):
    parser.error(f"no benchmark {unknown.pop()}; use one of {', '.join(subjects)}")

print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
missed = 0
with tempfile.TemporaryDirectory() as home:
    os.environ["LOADCALC_HOME"] = home
    # As the command does: an idle second thread spins, and would count as processor time.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for subject in options.subjects or subjects:
        for found in importlib.import_module(f"tests.benchmarks.bench_{subject}").measure(options):
            bounds = (("≤", found.at_most), ("≥", found.at_least))
            target = " ".join(f"{sign} {bound:g}" for sign, bound in bounds if bound is not None)
            missed += not found.holds
            figures = f"{found.value:9.2f} {found.unit:<4} {target:<7}"
            print(f"{found.work:<66}{figures}{'' if found.holds else ' MISSED'}", flush=True)
raise SystemExit(bool(missed))
