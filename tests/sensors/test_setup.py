import pytest

from loadcalc import InputError, load_ship
from loadcalc.files.fingerprint import files_of
from sensors.setup import load_setup
from tests.builders import barge
from tests.sensors.rigs import port, register, setup_of, xdr

TEXT = {"tank": "WBP", "quantity": "sounding"}


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (port("modbu", register("WBP")), "port 'A': needs a known protocol; did you mean modbus"),
        (port("nmea", xdr("WBQ")), "channel entry 1: the ship has no tank WBQ; did you mean"),
        (port("nmea", xdr("WBP", slave=1)), "port 'A'.channel entry 1: unknown key slave"),
        (port("nmea", xdr("WBP"), xdr("wbp", "ullage")), "2 channels give the contents of WBP"),
        (port("nmea", xdr("WBP", height=1)), "height means nothing for sounding"),
        (port("nmea", xdr("WBP", "density")), 'such as kind = "G,"'),
        (port("nmea", xdr("WBP", min=5)), "correct min or max"),
        (port("nmea", xdr("WBP", "draft")), "give it a name"),
        (port("nmea"), "channel"),
        (port("modbus", register("WBP", unit="bar")), "bar is no unit of sounding"),
        (port("modbus", register("WBP", scale=0)), "scale is 0"),
        (port("modbus", register("WBP", address=65535)), "beyond the last address"),
        (port("modbus", register("WBP", function=6)), "function"),
        (port("modbus", register("WBP", register_number=30001)), "or both function and address"),
        (port("modbus", register("WBP", invalid_bits=[1])), "status goes with"),
        (port("modbus", TEXT | {"slave": 1, "type": "int16", "register_number": 12}), "from 30001"),
        (port("text", TEXT | {"field": 2}), "needs fields"),
        (port("text", TEXT | {"field": 2}, fields=2), "needs decimals"),
        (port("text", TEXT | {"columns": [1, 5]}), "needs length"),
        (port("text", TEXT | {"field": 1}, fields=2, poll=["a", "b"]), "needs starts_with"),
        *(
            (port("nmea", xdr("WBP"), device=device), "port 'A'.device")
            for device in ("spy://COM1", "loop://", "socket://127.0.0.1", "socket://127.0.0.1:x")
        ),
    ],
)
def test_bad_input_names_the_file_the_place_and_the_mend(ship, given, words):
    with pytest.raises(InputError, match=r"gauges\.toml") as refusal:
        setup_of(ship, given)
    assert words in str(refusal.value)


def test_two_ports_cannot_share_a_device(ship):
    with pytest.raises(InputError, match="2 ports use the device COM3"):
        setup_of(ship, port("nmea", xdr("WBP")), port("nmea", xdr("WBS"), name="B"))


def test_any_letter_case_a_decimal_comma_and_the_ships_axes(tmp_path):
    ship = barge(tmp_path, axes={"y_positive": "starboard"})
    (tmp_path / "gauges.toml").write_text(
        '\ufeffFormat = 1\r\n[[Port]]\r\nName = "A"\r\nDevice = "COM3"\r\nProtocol = "MODBUS"\r\n'
        '[[Port.Channel]]\r\nTank = "fo"\r\nQuantity = "Sounding"\r\nUnit = "CM"\r\nSlave = 1\r\n'
        'register-number = 30001\r\nType = "Float32"\r\nOrder = "cdab"\r\nScale = "0,5"\r\n'
        "position = [5, 2]\r\n"
    )
    (channel,) = load_setup(ship).channels
    assert (channel.key, channel.order, channel.position) == ("FO sounding", "CDAB", (5, -2))
    assert channel.value_of(300) == 1.5


@pytest.mark.parametrize(
    ("quantity", "unit", "number", "value"),
    [
        ("temperature", "degF", -40, -40),
        ("temperature", "K", 273.15, 0),
        ("pressure", "psi", 14.5038, 1),
        ("ullage", "ft", 10, 3.048),
        ("volume", "l", 1500, 1.5),
    ],
)
def test_units(ship, quantity, unit, number, value):
    (channel,) = setup_of(
        ship, port("modbus", register("FO", quantity=quantity, unit=unit))
    ).channels
    assert channel.value_of(number) == pytest.approx(value, abs=1e-4)
    assert channel.number_for(value) == pytest.approx(number, abs=1e-3)


def test_the_gauges_are_no_part_of_the_sealed_data(ship):
    setup_of(ship, port("nmea", xdr("WBP")))
    assert files_of(load_ship(ship.folder)) == files_of(ship)
