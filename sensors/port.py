"""A port, as `gauges.toml` describes it, and what a protocol must add to that."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import Annotated, ClassVar, Literal, Protocol, Self
from urllib.parse import urlsplit

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from loadcalc.model.fields import Name, Record, Text, between
from sensors.channel import Channel
from sensors.frames import Frame, Sample

MOST_CHANNELS = 2000
Seconds = Annotated[float, between(0.01, 3600, "s")]
SERIAL_KEYS = frozenset(("baud", "bits", "parity", "stop_bits"))
_PARITIES = {"n": "none", "e": "even", "o": "odd"}


class Link(Protocol):
    """An open port. Either method raises OSError when it is lost or the program quits."""

    def read(self, seconds: float) -> bytes:
        """What has arrived, as soon as there is any; nothing after `seconds`."""

    def write(self, data: bytes) -> None: ...


def _device(device: str) -> str:
    """pyserial's other URLs write files or load code."""
    if "://" not in device:
        return device
    url = urlsplit(device)
    if protocols := {"tcp": "modbus-tcp", "udp": "nmea-udp or iec61162-450"}.get(url.scheme):
        raise ValueError(f"{url.scheme}:// goes with the protocol {protocols}; correct one")
    if url.scheme not in ("socket", "rfc2217") or not url.hostname or not url.port:
        raise ValueError("give a device, or socket://host:port or rfc2217://host:port")
    if url.query and (url.scheme, url.query) != ("rfc2217", "ign_set_control"):
        raise ValueError("takes no option but ?ign_set_control, for rfc2217; remove the rest")
    return device


class Port(Record):
    """A protocol is a subclass, with a field `channel` of its own kind of Channel.

    `FOREIGN_KEYS` are inherited keys that mean nothing to it, and are refused.
    """

    BINARY: ClassVar[bool] = False
    FOREIGN_KEYS: ClassVar[frozenset[str]] = frozenset()

    name: Name
    device: Annotated[Text, Field(min_length=1), AfterValidator(_device)]
    protocol: str
    baud: Annotated[int, Field(ge=50, le=4_000_000)] = 9600
    bits: Literal[7, 8] = 8
    parity: Annotated[
        Literal["none", "even", "odd"],
        BeforeValidator(lambda word: _PARITIES.get(str(word).casefold(), word)),
    ] = "none"
    stop_bits: Literal[1, 2] = 1
    interval: Seconds = 1.0
    timeout: Annotated[float, between(0.01, 30, "s")] = 0.5
    stale_after: Seconds | None = None
    channel: Sequence[Channel]

    @model_validator(mode="after")
    def _has_no_foreign_key(self) -> Self:
        for key in sorted(self.model_fields_set & self.FOREIGN_KEYS):
            raise ValueError(f"{key} means nothing for the protocol {self.protocol}; remove it")
        return self

    @property
    def route(self) -> str:
        """Where its data comes from, in words."""
        return self.device

    @property
    def patience(self) -> float:
        """The seconds without a reading after which a channel is stale."""
        return self.stale_after or max(5.0, 3 * self.interval)

    def time_on_wire(self, size: int) -> float:
        """In s, for `size` bytes."""
        return size * 12 / self.baud

    @abstractmethod
    def listen(self, link: Link) -> Iterator[Frame]:
        """Every frame, polling if need be, until the link raises."""

    @abstractmethod
    def decode(self, sent: bytes, received: bytes) -> Frame:
        """One frame as `listen` gives it. Never raises, whatever the bytes."""

    def decodings(self, sample: Sample) -> dict[str, float]:
        """Other ways in which to read a sample's bytes, for commissioning."""
        return {}
