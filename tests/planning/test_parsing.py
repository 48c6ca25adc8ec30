import pytest

from loadcalc import InputError
from loadcalc.planning.parsing import amounts_text, read_amounts, read_target, read_trim
from tests.planning.ships import ballast_barge

IDS = ["201", "202", "DB 1P", "FPT"]


@pytest.mark.parametrize(
    ("text", "trim"),
    [
        ("0.5 stern", 0.5),
        ("0,5 m by the Stern", 0.5),
        ("0.3 head", -0.3),
        ("Even keel", 0),
        ("0.4", -0.4),
    ],
)
def test_a_trim_goes_by_its_words_or_else_as_the_booklet_counts(tmp_path, text, trim):
    assert read_trim(ballast_barge(tmp_path, axes={"trim_positive": "bow"}), text) == trim


@pytest.mark.parametrize(
    ("texts", "message"),
    [
        ({"trim": "-1 head"}, "either a sign or a word"),
        ({"trim": "a little"}, "or 0.5 stern"),
        ({"margin": "150"}, "give 0 to 90"),
        ({"locked": "AP, XX"}, "no tank or hold XX"),
    ],
)
def test_a_bad_target_names_its_mend(tmp_path, texts, message):
    with pytest.raises(InputError, match=message):
        read_target(ballast_barge(tmp_path), texts)


@pytest.mark.parametrize(
    "text",
    [
        "201=12.5, 202=50%, DB 1P=1 200",
        "201=12,5,202=50 %;db 1p = 1200 t",
        "201=12,5 202=50% DB 1P=1200,",
    ],
)
def test_amounts_are_read_as_people_type_them(text):
    amounts = read_amounts(text, IDS, "tank")
    assert amounts == {"201": 12.5, "202": "50%", "DB 1P": 1200}
    assert read_amounts(amounts_text(amounts), IDS, "tank") == amounts


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("FPT 50", "write them as"),
        ("FPT=1, FPT=2", "twice"),
        ("FPT=", "not a number"),
        ("FPT=1 X=2", "no tank X"),
    ],
)
def test_bad_amounts_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        read_amounts(text, IDS, "tank")
