import tomllib

import pytest
import tomlkit
from hypothesis import given
from hypothesis import strategies as st

from loadcalc.files.condition import parse_condition
from loadcalc.files.toml import parse_toml
from loadcalc.model.errors import InputError
from tests.builders import barge

TYPED = """format = "1"
name = “Leg 1,5”  # 2,5 stays a comment
water_density\xa0= 1,018
[tanks]
WBP = { mass = 12,5, density = 1,025 }
FO = {percent=５０}
[[weight]]
name = "Crate, 1,5 t"
mass = 1.250,5
lcg = 40,125
tcg = −1,5
vcg = .5
"""


def test_a_condition_as_typed_means_what_it_says(tmp_path):
    read = parse_condition(TYPED.encode("utf-16"), barge(tmp_path))
    assert (read.name, read.water_density) == ("Leg 1,5", 1.018)
    assert (read.tanks["WBP"].mass, read.tanks["WBP"].density) == (12.5, 1.025)
    assert read.tanks["FO"].percent == 50
    (crate,) = read.weight
    assert (crate.name, crate.mass, crate.lcg) == ("Crate, 1,5 t", 1250.5, 40.125)
    assert (crate.tcg, crate.vcg) == (-1.5, 0.5)


@pytest.mark.parametrize(
    ("mass", "message"),
    [("1,025", "could mean 1.025 or 1025"), ("nan", "finite"), ("inf", "finite")],
)
def test_an_ambiguous_or_endless_number_is_refused(tmp_path, mass, message):
    with pytest.raises(InputError, match=f"weight 'Crate, 1,5 t'.mass: .*{message}"):
        parse_condition(TYPED.replace("1.250,5", mass).encode(), barge(tmp_path))


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("a = [1,5,2]", [1, 5, 2]),
        ("a = [[0,0], [8,0]]", [[0, 0], [8, 0]]),
        ("a = [1,5; 2]", ["1,5", "2"]),
        ("b = 2,5\na = [1,5, 2]", ["1,5", "2"]),
        ("box = [0,9, 0,4, 0,2]", [0, 9, 0, 4, 0, 2]),
        ('a = "tanks\\tank 1.csv"', "tanks/tank 1.csv"),
    ],
)
def test_commas_in_a_list(text, values):
    assert list(parse_toml(text.encode(), "f").values())[-1] == values


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\na = [18,6, 39,3]", "f: line 2: .* could separate two numbers"),
        ("a = " + "[" * 5000, "nested too deeply"),
        ("a." * 5000 + "b = 1", "nested too deeply"),
        ("a = [" + "1," * 800_000 + "]", "limit of 750000 values"),
        ("a = b", "line 1.*text goes in quotes"),
    ],
    ids=range(5),
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        parse_toml(text.encode(), "f")


VALUES = st.text("1,;. ='\"#[]“é\\\n") | st.floats(allow_nan=False) | st.integers(-999, 9999)


@given(st.dictionaries(st.text("aé1 ,", min_size=1), VALUES | st.lists(VALUES)))
def test_standard_toml_is_left_as_it_is(document):
    text = tomlkit.dumps(document)
    assert parse_toml(text.encode(), "f") == tomllib.loads(text)
