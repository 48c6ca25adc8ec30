import pytest

from loadcalc import InputError
from tests.builders import barge


def test_a_box_too_thin_to_hold_anything_is_refused(tmp_path):
    tank = {"id": "T", "kind": "ballast", "density": 1.025, "box": [10, 20, -4, 4, 1, 1.0000001]}
    with pytest.raises(InputError, match=r"tank T: .*has no volume"):
        barge(tmp_path, tank=[tank])
