"""NMEA sentences in UDP datagrams. A frame is the sender's address, a space and one line."""

import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from ipaddress import IPv4Address
from typing import Annotated, ClassVar, Self

from pydantic import AfterValidator, model_validator

from loadcalc.model.fields import Text
from sensors.frames import Frame
from sensors.port import SERIAL_KEYS, Link
from sensors.protocols.nmea import NmeaPort

HEADER_450 = b"UdPbC\0"


def _address_in(device: str) -> tuple[str, int]:
    scheme, _, rest = device.partition("://")
    host, _, number = rest.partition(":")
    try:
        if scheme.lower() == "udp" and 0 < int(number) < 65536:
            return str(IPv4Address(host)), int(number)
    except ValueError:
        pass
    raise ValueError("give udp://address:port, with this computer's IPv4 address or a group's")


def _device(device: str) -> str:
    return "udp://{}:{}".format(*_address_in(device))


def _host(given: str) -> str:
    try:
        address = IPv4Address(given.strip())
    except ValueError:
        raise ValueError("give an IPv4 address, such as 192.0.2.7") from None
    if address.is_multicast or address.is_unspecified:
        raise ValueError("give the address of one computer, such as 192.0.2.7")
    return str(address)


class UdpPort(NmeaPort):
    """`interface` is our address on a multicast group's network. Only `sender` counts, if given."""

    FOREIGN_KEYS: ClassVar[frozenset[str]] = SERIAL_KEYS | {"timeout", "poll"}
    LARGEST_DATAGRAM: ClassVar[int] = 8192

    device: Annotated[Text, AfterValidator(_device)]
    interface: Annotated[Text, AfterValidator(_host)] | None = None
    sender: Annotated[Text, AfterValidator(_host)] | None = None

    @model_validator(mode="after")
    def _names_its_network(self) -> Self:
        is_group = IPv4Address(self.address[0]).is_multicast
        if is_group and not self.interface:
            raise ValueError(
                "a multicast group needs interface; give this computer's address on that network"
            )
        if self.interface and not is_group:
            raise ValueError("interface goes with a multicast group; remove it")
        return self

    @property
    def address(self) -> tuple[str, int]:
        return _address_in(self.device)

    @property
    def route(self) -> str:
        card = "every network" if IPv4Address(self.address[0]).is_unspecified else self.interface
        on = f" on {card}" if card else ""
        return f"listens at {self.device}{on}, to {self.sender or 'any sender'}"

    def listen(self, link: Link, clock: Callable[[], float] = time.monotonic) -> Iterator[Frame]:
        while True:
            if heard := link.read(self.interval):
                yield from self._frames(heard)

    def _frames(self, heard: bytes) -> Iterator[Frame]:
        host, _, datagram = heard.partition(b" ")
        if len(datagram) > self.LARGEST_DATAGRAM:
            problem = f"a datagram of {len(datagram)} bytes; the limit is {self.LARGEST_DATAGRAM}"
            yield Frame(received=heard[:100], problem=problem, dropped=True)
            return
        header = HEADER_450 if datagram.startswith(HEADER_450) else b""
        lines = [line for line in datagram[len(header) :].splitlines(True) if line.strip(b"\0\r\n")]
        for line in lines or [b""]:
            yield self.decode(b"", host + b" " + header + line)

    def decode(self, sent: bytes, received: bytes) -> Frame:
        host, _, line = received.decode("latin-1").partition(" ")
        if self.sender not in (None, host):
            frame = Frame(passed_over=(("", f"it comes from {host[:15]}, not {self.sender}"),))
        else:
            frame = self.read_datagram(line)
        samples = tuple(replace(s, source=f"{s.source} at {host}") for s in frame.samples)
        return replace(frame, received=received, samples=samples)

    def read_datagram(self, line: str) -> Frame:
        """One line with its ending, behind the datagram's header if there is one."""
        if line.startswith(HEADER_450.decode()):
            return Frame(problem='a datagram of IEC 61162-450; set protocol = "iec61162-450"')
        if "*" not in line.rpartition("$")[2] and not line.endswith(("\r", "\n")):
            return Frame(problem="half a sentence")
        return self.read_line(line.strip("\0\r\n"))
