from pytest import approx

from loadcalc import evaluate
from loadcalc.gas.loading_list import tank_lists
from loadcalc.gas.report.loading_limits import limits_section
from loadcalc.gas.report.tanks import gas_limits_section, gas_section, warming_chart
from loadcalc.report.blocks import Chart, Grid
from loadcalc.weighing.report import tanks_section
from tests.builders import condition
from tests.gas.carrier import boiling_point, carrier, liquid, propane


def test_the_report_lists_the_cargo_aboard_at_its_certificates_density(tmp_path):
    ship = carrier(tmp_path, relief_settings=[0.25, 0.45])
    loaded = propane(ship, density=0.585, relief_setting=0.25)
    blocks = gas_limits_section(ship, loaded, evaluate(ship, loaded)).blocks
    (first,) = (block for block in blocks if isinstance(block, Grid))
    assert {row.cells[0]: row.cells[2] for row in first.rows}[-42] == approx(0.585)
    assert "0.25 bar" in first.caption
    (id_,) = loaded.tanks
    whole = limits_section(tank_lists(ship, ship.tanks[id_], loaded.tanks[id_]))
    (chart,) = (block for block in whole.blocks if isinstance(block, Chart))
    assert [series.label for series in chart.series] == ["0.25 bar", "0.45 bar"]


def test_a_cold_tanks_volume_times_its_density_is_its_mass(tmp_path):
    ship = carrier(tmp_path)
    loaded = propane(ship, percent=90)
    *_, volume, density, mass, _ = (
        tanks_section(ship, loaded, evaluate(ship, loaded)).blocks[0].rows[0].cells
    )
    assert volume * density == approx(mass, rel=1e-9)


def test_without_gas_cargo_there_are_no_sections(tmp_path):
    ship = carrier(tmp_path)
    arguments = ship, condition(ship), evaluate(ship, condition(ship))
    assert gas_section(*arguments) is gas_limits_section(*arguments) is None


def test_a_warming_cargo_rises_from_its_limit_to_the_filling_limit(tmp_path):
    ship = carrier(tmp_path, type="C", relief_settings=[5])
    loaded = propane(ship, percent=95)
    from_limit, _, now = warming_chart(ship, loaded, evaluate(ship, loaded).gas[0]).series
    assert (from_limit.x[-1], from_limit.y[-1]) == approx((boiling_point(5), 7.84), abs=0.005)
    assert now.y == approx([7.6 * liquid(-42) / liquid(t) for t in now.x], abs=0.001)
    assert now.y[-1] == approx(8)
