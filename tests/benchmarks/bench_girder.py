"""The practice bulk carrier's midship section and fatigue details, by CPU time."""

import statistics
import time
from dataclasses import replace

from loadcalc import evaluate, load_condition, load_ship
from loadcalc.files.library import find_ship
from loadcalc.girder import capacity
from loadcalc.section.cross_section import Steel, build_section
from tests.benchmarks.measuring import Measurement, lightened


def cpu_ms(work):
    start = time.process_time()
    work()
    return 1e3 * (time.process_time() - start)


def without_sections(ship):
    girder = ship.data.strength.girder.model_copy(update={"cross_sections": ()})
    strength = ship.data.strength.model_copy(update={"girder": girder})
    data = ship.data.model_copy(update={"strength": strength, "fatigue": None})
    return replace(ship, data=data, cross_sections=())


def measure(options):
    ship = load_ship(find_ship("bulker"))
    # Damage cases take far longer, and their scatter would hide the difference.
    ship = replace(ship, data=ship.data.model_copy(update={"damage_case": ()}))
    bare, section = without_sections(ship), ship.cross_sections[0]

    def curves():
        capacity.computed_capacity(Steel(section, section.net.thickness))

    def start():
        capacity._known.clear()
        source = replace(ship.data.strength.girder.cross_sections[0])
        capacity.intact_figures(build_section(source, section.breadth, (0, ship.lpp)))

    def median(work):
        return statistics.median(cpu_ms(work) for _ in range(5))

    yield Measurement("both moment curves of the section", median(curves), "ms", at_most=300)
    stored = load_condition(ship.folder / "conditions" / "alternate.toml", ship)
    evaluate(ship, stored), evaluate(bare, stored)
    added = [
        cpu_ms(lambda s=one: evaluate(ship, s)) - cpu_ms(lambda s=other: evaluate(bare, s))
        for run in range(41)
        for one, other in [[lightened(stored, 0.999 - run / 1e4 - d) for d in (0, 5e-5)]]
    ]
    yield Measurement("what they add to evaluate", statistics.median(added), "ms", at_most=5)
    yield Measurement("building the section, with its curves from the cache", median(start), "ms")
