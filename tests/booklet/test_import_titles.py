"""What a table's title says of its figures is heeded."""

import pytest

from loadcalc.files.ship import read_ship_file, ship_folder

HYDROSTATICS = "Draught (m),Displ (t),LCB (m),KMT (m)\n1,1312,1.5,21.8\n2,2624,1.5,11.7"
LEVERS = "Displ (t),10°,30°\n1312,1.5,4\n2624,1.2,3"
LIMITS = "x (m),Hogging (kNm),Sagging (kNm),Shear (kN)\n20,90,-80,9\n40,100,-90,9"
CURVES = "Draught (m),Max KG intact (m),Max KG damage (m)\n2,8,7.5\n3,7.5,7"


def test_a_title_gives_the_origin(yard):
    yard.bring("hydrostatics", f"LCB and LCF from midship; positive aft\n{HYDROSTATICS}")
    assert yard.table("hydrostatics.csv")[1][2] == 38.5


def test_levers_about_an_assumed_kg_become_kn(yard):
    text = f"Cross curves for assumed KG = 5.00 m\n{LEVERS}"
    assert "--assumed-kg" in yard.bring("cross-curves", text, "--unit m", code=2)
    yard.bring("cross-curves", text, "--unit m --assumed-kg 5")
    assert [1312, 30, 4 + 5 / 2] in yard.table("cross_curves.csv")


@pytest.mark.parametrize(
    ("kind", "text", "cause"),
    [
        ("hydrostatics", f"In fresh water\n{HYDROSTATICS}", "set density = 1.000"),
        ("hydrostatics", f"Draughts from underside of keel\n{HYDROSTATICS}", "keel_thickness"),
        ("cross-curves", f"MS values\n{LEVERS}", "has MS values"),
        ("limits", f"At sea (x 1000)\n{LIMITS}", "in thousands"),
        ("max-kg", CURVES, "2 columns could be the kg"),
    ],
)
def test_a_table_that_means_something_else_is_not_taken_as_it_stands(yard, kind, text, cause):
    assert cause in yard.bring(kind, text, "--ship-axes --unit m", code=2)


def test_a_position_may_be_typed_as_a_lettered_frame(yard):
    yard.bring("frames", "Frame,x (m)\nA,-1.4\n0,0\n1,0.7\n1b,1.1\n2,1.4", "--ship-axes")
    read_ship_file(source := ship_folder(yard.folder))
    typed = [source.axes.read_x(text) for text in ("#A", "fr 1B+0.2", "#1")]
    assert typed == pytest.approx([-1.4, 1.3, 0.7])
