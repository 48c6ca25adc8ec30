"""However a list is dressed, it gives the same masses, or a question."""

import csv
import io
import random

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from loadcalc.booklet.condition_import import import_list
from loadcalc.booklet.importing.options import OpenQuestions, Options
from loadcalc.files.sheets import read_sheets
from tests.builders import barge, condition

HEADERS = ["Item", "Weight (t)", "LCG (m)", "TCG (m)", "VCG (m)"]
TOTALS = ["Total", "Subtotal", "Total cargo", "Deadweight", "Σ", "小計", "Alles", "Hold part", ""]
SPARE = {
    "No": lambda n, mass, lcg: n,
    "Remarks": lambda n, mass, lcg: "lashed",
    "Length (m)": lambda n, mass, lcg: 12.25,
    "Moment (tm)": lambda n, mass, lcg: mass * lcg,
    "Tare (t)": lambda n, mass, lcg: 2.5,
    "Xq": lambda n, mass, lcg: 7 * n,
}
FORMATS = {
    "plain": (",", "{:.2f}".format),
    "grouped": (",", "{:,.2f}".format),
    "three decimals": ("\t", "{:.3f}".format),
    "decimal comma": (";", lambda n: f"{n:.2f}".replace(".", ",")),
    "thousands point": (";", lambda n: f"{n:,.2f}".translate(str.maketrans(".,", ",."))),
    "short": (";", lambda n: f"{round(n, 2):,}".removesuffix(".0").translate({46: 44, 44: 46})),
}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return barge(tmp_path_factory.mktemp("lists") / "ship")


def weight(chance):
    mass = chance.choice([10, 20, 30, 1200, chance.randint(30, 9000) / 10])
    return mass, chance.randint(5, 70), chance.randint(1, 9)


def summed(name, items):
    mass = sum(item[0] for item in items)
    lcg, vcg = (sum(item[0] * item[at] for item in items) / mass for at in (1, 2))
    return [name, mass, lcg, 0, vcg]


def scattered(chance, items, lightship):
    """Rows, each with what it truly is."""
    rows, on_top = [], chance.choice([False, True])
    for number, group in enumerate(items):
        own = [
            ([f"Crate {number}-{n}", mass, lcg, 0, vcg], "weight")
            for n, (mass, lcg, vcg) in enumerate(group)
        ]
        if has_total := chance.choice([False, True]):
            total = (summed(chance.choice(TOTALS), group), "total")
            own.insert(0 if on_top else len(own), total)
        if chance.choice([False, True]) or (has_total and len(group) == 1):
            heading = [""] * 5
            heading[chance.randint(0, 4)] = chance.choice(["Cargo", "Weight", "Deck"])
            own.insert(0, (heading, "heading"))
        rows += own
    everything = [item for group in items for item in group]
    if chance.choice([False, True]):
        light = (lightship.mass, lightship.lcg, lightship.vcg)
        name = chance.choice(["Lightship", "Schiff"])
        rows.insert(0, (summed(name, [light]), "lightship"))
        everything += [light] * chance.choice([False, True])
    if chance.choice([False, True]):
        rows.append((summed(chance.choice(TOTALS), everything), "total"))
    return rows


def written(chance, rows):
    separator, number = FORMATS[chance.choice(sorted(FORMATS))]
    table = [list(HEADERS), *(list(cells) for cells, _ in rows)]
    for name in chance.sample(sorted(SPARE), chance.randint(0, 2)):
        at = chance.randint(0, 5)
        table[0].insert(at, name)
        for n, (cells, role) in enumerate(rows, 1):
            table[n].insert(at, SPARE[name](n, *cells[1:3]) if role == "weight" else "")
    text = io.StringIO()
    lines = ([cell if isinstance(cell, str) else number(cell) for cell in row] for row in table)
    csv.writer(text, delimiter=separator).writerows(lines)
    return text.getvalue(), "point" if "." in number(0.5) else "comma"


@settings(max_examples=100, derandomize=True, deadline=None, phases=[Phase.generate])
@given(st.integers(0, 2**32))
def test_a_scattered_list_gives_the_same_masses_once_its_questions_are_answered(ship, seed):
    chance = random.Random(seed)
    items = [
        [weight(chance) for _ in range(chance.randint(1, 4))] for _ in range(chance.randint(1, 3))
    ]
    rows = scattered(chance, items, ship.data.lightship)
    text, mark = written(chance, rows)

    def truthfully(question):
        name, _, key = question.flag.rstrip("=").partition(" ")
        return {"--decimal": mark, "--column": "ignore"}.get(name) or rows[int(key) - 2][1]

    sheets = read_sheets(text.encode(), "list")
    options = Options(ask=truthfully)
    brought = import_list(ship, condition(ship), "weights", "list", options, sheets=sheets)
    masses = [mass for group in items for mass, _, _ in group]
    assert [item.mass for item in brought.condition.weight] == pytest.approx(masses), text
    assert brought.agrees, text


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([10, 20, 30, 40]), min_size=1, max_size=12))
def test_a_clean_list_is_asked_nothing_though_its_masses_add_up(ship, masses):
    rows = [f"Crate {n},{mass},{5 + 5 * n},0,9" for n, mass in enumerate(masses)]
    sheets = read_sheets("\n".join([",".join(HEADERS), *rows]).encode(), "list")
    try:
        brought = import_list(ship, condition(ship), "weights", "list", sheets=sheets)
    except OpenQuestions as asked:
        pytest.fail(str(asked))
    assert brought.mass == sum(masses)
