import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sensors.protocols.lines import LONGEST_LINE, LineCutter
from tests.sensors.rigs import port, sentence, setup_of, values, xdr

NMEA_LIKE = st.text("$*,.-+eE0123456789YXDRMVPCWB3 \\!\x00\xff", max_size=50).map(
    lambda text: text.encode("latin-1")
)


@pytest.fixture
def nmea(ship):
    channels = [
        xdr("WBP", transducer="WB3P", invalid=[-99]),
        xdr("WBP", "temperature", transducer="WB3P"),
        xdr("WBS", "volume", transducer="WB3P"),
        xdr("FO", "pressure", transducer="Fuel  Tank"),
        xdr("FO", "density", kind="G,", unit="kg/m3"),
    ]
    return setup_of(ship, port("nmea", *channels)).port[0]


def text_port(ship, *channels, **keys):
    named = [{"tank": "WBP", "quantity": "sounding", **channel} for channel in channels]
    return setup_of(ship, port("text", *named, **keys)).port[0]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (b"$YXXDR,V,412.5,M,WB3P*0E\r\n", {"WBS volume": 412.5}),
        (
            b"$YXXDR,D,3.215,M,WB3P,C,18.5,C,WB3P*7F",
            {"WBP sounding": 3.215, "WBP temperature": 18.5},
        ),
        (b"$YXXDR,V,,M,WB3P*22\r\n", {"WBS volume": None}),
        (sentence("V,50,P,WB3P"), {}),
        (sentence("P,25000,P,fuel tank"), {"FO pressure": 0.25}),
        (sentence("P,0.25,B, FUEL TANK "), {"FO pressure": 0.25}),
        (sentence("G,875,,FO"), {"FO density": 0.875}),
        (sentence("D,1.5,M,WB3P,C,18.5"), {"WBP sounding": 1.5}),
        (sentence("A,0,D,OTHER," * 20 + "D,1.5,M,WB3P"), {"WBP sounding": 1.5}),
        (b"\x00\xfe$YXXDR,D,9" + sentence("D,1.5,M,WB3P"), {"WBP sounding": 1.5}),
        (b"\\s:r3669961*5C\\" + sentence("D,1.5,M,WB3P"), {"WBP sounding": 1.5}),
        *((sentence(f"D,{x},M,WB3P"), {"WBP sounding": None}) for x in ("-99", "nan", "1_0", "x")),
        (b"$GPHDT,123.4,T*31\r\n", {}),
    ],
)
def test_xdr_groups(nmea, line, expected):
    frame = nmea.decode(b"", line)
    assert values(frame) == pytest.approx(expected) and not frame.problem


@pytest.mark.parametrize(
    ("line", "problem"),
    [
        (b"$YXXDR,V,912.5,M,WB3P*0E", "bad checksum"),
        (b"$YXXDR,V,412.5,M,WB3P", "no checksum"),
        (b"$YXXDR,V,412.5,M,WB3P*0", "a damaged sentence"),
        (b"412.5,M,WB3P*0E", "not an NMEA sentence"),
    ],
)
def test_spoilt_sentences(nmea, line, problem):
    frame = nmea.decode(b"", line)
    assert (frame.problem, frame.samples) == (problem, ())


def test_a_checksum_may_be_waived_but_a_wrong_one_never_passes(ship):
    lax = setup_of(ship, port("nmea", xdr("WBP"), require_checksum=False)).port[0]
    (sample,) = lax.decode(b"", b"$YXXDR,D,1.5,M,WBP").samples
    assert (sample.value, sample.verified) == (1.5, False)
    assert not lax.decode(b"", b"$YXXDR,D,1.5,M,WBP*00").samples


@settings(max_examples=200)
@given(start=st.sampled_from([b"", b"$", b"$YXXDR,", b"$PXXDR,"]), rest=st.binary() | NMEA_LIKE)
def test_arbitrary_bytes_are_no_sentence(nmea, start, rest):
    assert not nmea.decode(b"", start + rest).samples


@given(field=st.text(st.characters(max_codepoint=126, exclude_characters="$*,\r\n\x03")))
def test_any_field_is_its_number_or_no_value(nmea, field):
    (sample,) = nmea.decode(b"", sentence(f"D,{field},M,WB3P")).samples
    assert sample.problem or sample.value == float(field.strip().replace(" ", ""))


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        (b"T1;18,5;1,250\r", [1.25]),
        (b"\x02T1; 18,5; +1,250\x03", [1.25]),
        (b"T1;18,5;\r", [None]),
        (b"T1;18,5;1,2\r", [None]),
        (b"T1;18,5;1.250\r", [None]),
        (b"T10;18,5;1,250\r", []),
        (b"T1;18,5\r", []),
        (b"T1;18T1;18,5;1,250\r", []),
        (b"T1;18,5;\x011,250\r", []),
    ],
)
def test_separated_fields(ship, line, expected):
    channel = {"starts_with": "T1", "field": 3, "decimals": 3}
    text = text_port(ship, channel, separator=";", decimal_mark=",", fields=3)
    assert list(values(text.decode(b"", line)).values()) == expected


def test_fixed_columns_with_a_checksum(ship):
    channel = {"starts_with": "01", "columns": [3, 7], "unit": "mm"}
    text = text_port(ship, channel, length=8, checksum="sum")
    # 0x30 + 0x31 + 0x20 + 0x31 + 0x32 + 0x35 + 0x30 + 0x4B = 0x194
    assert values(text.decode(b"", b"01 1250K94\r")) == {"WBP sounding": 1.25}
    assert text.decode(b"", b"01 1350K94\r").problem == "bad checksum"


def test_an_echoed_poll_is_no_reading(ship):
    text = text_port(ship, {"field": 1, "decimals": 0}, fields=1, poll="1\r")
    assert not text.decode(b"1\r", b"1\r").samples


@settings(max_examples=200)
@given(line=st.binary() | st.text("T1,.0 5-e\t", max_size=12).map(str.encode))
def test_arbitrary_bytes_give_only_a_number_that_is_there(ship, line):
    text = text_port(ship, {"starts_with": "T1", "field": 2}, fields=3)
    for sample in text.decode(b"", line).samples:
        assert sample.problem or sample.value == float(line.split(b",")[1].replace(b" ", b""))


@given(chunks=st.lists(st.binary(max_size=40) | st.sampled_from([b"\r\n", b"\r", b"9" * 1500])))
def test_lines_do_not_depend_on_how_the_bytes_arrive(chunks):
    def whole_lines(pieces):
        cutter = LineCutter()
        cut = [line for piece in pieces for line in cutter.feed(piece)]
        return [line.strip(b"\r\n\x03") for line, damage in cut if not damage]

    assert whole_lines(chunks) == whole_lines([b"".join(chunks)])


def test_the_first_half_line_an_endless_one_and_a_broken_off_one_are_dropped():
    cutter = LineCutter()
    assert [bool(damage) for _, damage in cutter.feed(b".250\r1.250\r")] == [True, False]
    pieces = [piece for _ in range(100) for piece in cutter.feed(b"9" * 1000)]
    assert all(damage and len(piece) < 2 * LONGEST_LINE for piece, damage in pieces)
    assert [bool(damage) for _, damage in cutter.feed(b"1.250\r1.250\r1.2")] == [True, False]
    assert list(cutter.pause()) == [(b"1.2", "half a line")]
    assert [bool(damage) for _, damage in cutter.feed(b"50\r1.250\r")] == [True, False]
