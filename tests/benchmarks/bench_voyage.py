"""The intake of the bulker's voyage, with three ports and two parcels, in CPU time."""

import time

from loadcalc.voyage.berth import plan_berth
from loadcalc.voyage.files import load_voyage, stored_voyages
from loadcalc.voyage.intake.search import plan_voyage
from tests.benchmarks.measuring import Measurement
from tests.planning.ships import practice


def measure(options):
    ship = practice("bulker")
    voyage, start = load_voyage(stored_voyages(ship)["two-grades"], ship), time.process_time()
    planned, result = plan_voyage(ship, voyage)
    seconds = time.process_time() - start
    yield Measurement("Intake, three ports and two parcels: CPU", seconds, "s", at_most=5)
    yield Measurement("Intake: checks that do not pass", len(result.problems), "", at_most=0)
    start = time.process_time()
    plan_berth(ship, planned, 0)
    yield Measurement("Its loading, grade by grade: CPU", time.process_time() - start, "s")
