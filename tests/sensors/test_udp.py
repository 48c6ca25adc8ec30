import contextlib
import socket
import sys
import threading

import pynmea2
import pytest

from sensors import udp_link
from sensors.link import LinkDown
from sensors.protocols.iec450 import LineCounts
from tests.sensors.rigs import Listener, port, setup_of, until, values, xdr


def level(metres, tank="WBP"):
    return f"{pynmea2.XDR('YX', 'XDR', ['D', str(metres), 'M', tank])}\r\n".encode()


def tagged(tags, sentence, header=b"UdPbC\0"):
    return header + f"\\{tags}*{pynmea2.NMEASentence.checksum(tags):02X}\\".encode() + sentence


def bound(host="127.0.0.1"):
    made = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    made.bind((host, 0))
    return made


def free_number():
    with bound() as free:
        return free.getsockname()[1]


@contextlib.contextmanager
def listening(ship, protocol, host="127.0.0.1", **keys):
    address = host, free_number()
    keys |= {"device": "udp://{}:{}".format(*address), "stale_after": 600}
    with Listener(ship, setup_of(ship, port(protocol, xdr("WBP"), xdr("WBS"), **keys))) as heard:
        until(lambda: not heard.feed.store.ports()[0].down)
        yield heard, address


def udp(ship, protocol, channel=None, **keys):
    made = port(protocol, channel or xdr("WBP"), device="udp://127.0.0.1:10110", **keys)
    return setup_of(ship, made).port[0]


def test_sentences_from_a_plain_socket(ship):
    with listening(ship, "nmea-udp") as (heard, address), bound() as peer:
        peer.sendto(level(9) * 400, address)
        peer.sendto(level(1.5) + level(0.5, "WBS").strip(), address)
        until(lambda: heard.has("WBS sounding", value=0.5))
        assert heard.ever("WBP sounding") == {1.5}
        assert "the limit is 8192" in heard.frames[0].problem


@pytest.mark.skipif(sys.platform != "linux", reason="needs a second loopback address")
@pytest.mark.parametrize(("keys", "quality"), [({}, "invalid"), ({"sender": "127.0.0.1"}, "good")])
def test_two_computers_never_feed_one_reading(ship, keys, quality):
    with listening(ship, "nmea-udp", **keys) as (heard, address):
        for host, metres in (("127.0.0.1", 1.5), ("127.0.0.2", 1.6)):
            with bound(host) as peer:
                peer.sendto(level(metres), address)
        until(lambda: len(heard.frames) == 2)
        assert heard.has("WBP sounding", quality, 1.5)


@pytest.mark.skipif(sys.platform != "linux", reason="multicast on loopback differs by system")
def test_a_group_on_loopback_with_doubled_and_late_lines(ship):
    group = listening(ship, "iec61162-450", "239.192.0.1", interface="127.0.0.1")
    with group as (heard, address), bound() as peer:
        peer.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_IF, socket.inet_aton("127.0.0.1"))
        peer.setsockopt(socket.IPPROTO_IP, socket.IP_MULTICAST_TTL, 0)
        for count, metres in ((999, 1.5), (999, 1.1), (998, 1.2), (1, 1.6)):
            peer.sendto(tagged(f"s:YX0001,n:{count}", level(metres)), address)
        until(lambda: heard.has("WBP sounding", value=1.6))
        assert heard.ever("WBP sounding") == {1.5, 1.6}


def test_a_taken_port_and_a_flood_are_said(monkeypatch):
    address, stop = ("127.0.0.1", free_number()), threading.Event()
    monkeypatch.setattr(udp_link, "MOST_BYTES", 10)
    with contextlib.closing(udp_link.UdpLink(address, None, stop)) as link, bound() as peer:
        with pytest.raises(LinkDown, match="another program"):
            udp_link.UdpLink(address, None, stop)
        peer.sendto(level(1), address)
        with pytest.raises(LinkDown, match="a second"):
            until(lambda: link.read(0.1))


def test_a_cut_sentence_without_a_checksum_is_not_another_tanks(ship):
    plain = udp(ship, "nmea-udp", require_checksum=False)
    assert plain.decode(b"", b"127.0.0.1 $YXXDR,D,1.5,M,WBP").problem == "half a sentence"
    assert values(plain.decode(b"", b"127.0.0.1 $YXXDR,D,1.5,M,WBP\r\n")) == {"WBP sounding": 1.5}


@pytest.mark.parametrize(
    ("datagram", "why"),
    [
        (level(1), "no UdPbC header"),
        (b"UdPbC\0" + level(1), "no tag block with its source"),
        (tagged("n:3", level(1)), "no tag block with its source"),
        (b"UdPbC\0\\s:YX0001*00\\" + level(1), "bad checksum"),
        (b"UdPbC\0\\s:YX0001\\" + level(1), "no checksum"),
        (tagged("s:YX0001,n:x", level(1)), "line count"),
        (tagged("s:YX0001", level(1)[:-5]), "no checksum"),
        (tagged("s:YX0002", level(1)), "from source YX0002"),
        (b"RaUdP\0" + level(1), "no sentences"),
    ],
)
def test_why_a_datagram_is_not_used(ship, datagram, why):
    frame = udp(ship, "iec61162-450", xdr("WBP", source="YX0001")).decode(b"", b"host " + datagram)
    assert not frame.samples
    assert why in (frame.problem or frame.passed_over[0][1])


def test_no_flipped_bit_changes_a_level_or_its_source(ship):
    network = udp(ship, "iec61162-450")
    whole = tagged("g:1-2-7", tagged("s:YX0001,n:12", level(1.5), b""))
    read = set()
    for bit in range(8 * len(whole)):
        spoilt = (int.from_bytes(whole) ^ 1 << bit).to_bytes(len(whole))
        read |= {(s.value, s.source) for s in network.decode(b"", b"host " + spoilt).samples}
    assert read == {(1.5, "YX YX0001 at host")}


@pytest.mark.parametrize(
    ("counts", "pace", "used"),
    [
        ([998, 999, 1, 5], 1, [998, 999, 1, 5]),
        ([7, 7, 7, 7], 10, [7]),
        ([10, 7, 8, 9, 11], 0.01, [10, 11]),
        ([300, 1, 2, 3], 1, [300, 2, 3]),
    ],
    ids=["wraps and loses", "frozen", "delayed", "restarted"],
)
def test_line_counts(counts, pace, used):
    judge = LineCounts()
    assert [n for at, n in enumerate(counts) if not judge.objection("YX0001", n, at * pace)] == used
