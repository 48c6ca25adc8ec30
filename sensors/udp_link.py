"""A UDP socket that only listens."""

import contextlib
import errno
import socket
import sys
import threading
import time
from ipaddress import IPv4Address

from sensors.link import LinkDown

MOST_BYTES = 500_000  # in a second
_GLANCE = 0.1  # s
_LARGEST_DATAGRAM = 65_535
_IP_MULTICAST_ALL = 49  # Linux
_NOT_OURS = "this computer has no such address; correct device or interface"
_CAUSES = {
    errno.EADDRINUSE: "another program listens there",
    errno.EADDRNOTAVAIL: _NOT_OURS,
    errno.ENODEV: _NOT_OURS,
    errno.EACCES: (
        "Windows or another program has reserved that port number; choose another"
        if sys.platform == "win32"
        else "no permission; choose a port number above 1023"
    ),
}


class UdpLink:
    """Each read gives one datagram, behind its sender's address and a space.

    A multicast group is joined on the card with the address `interface`, and on no other.
    """

    def __init__(
        self, address: tuple[str, int], interface: str | None, stop: threading.Event
    ) -> None:
        self._stop, self._second, self._bytes = stop, 0, 0
        try:
            with contextlib.ExitStack() as held:
                self._socket = held.enter_context(socket.socket(socket.AF_INET, socket.SOCK_DGRAM))
                if interface:
                    self._join(*address, interface)
                else:
                    self._socket.bind(address)
                held.pop_all()
        except OSError as error:
            raise _down(error) from error

    def _join(self, group: str, number: int, interface: str) -> None:
        # Every listener gets its own copy, so other programs may share the group.
        self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        if sys.platform == "linux":
            # Linux would also hand over what other programs have joined on other cards.
            self._socket.setsockopt(socket.IPPROTO_IP, _IP_MULTICAST_ALL, 0)
        self._socket.bind((interface if sys.platform == "win32" else group, number))
        membership = IPv4Address(group).packed + IPv4Address(interface).packed
        self._socket.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, membership)

    def read(self, seconds: float) -> bytes:
        if self._stop.is_set():
            raise LinkDown("closed")
        try:
            self._socket.settimeout(min(max(seconds, 0.001), _GLANCE))
            datagram, (host, _) = self._socket.recvfrom(_LARGEST_DATAGRAM)
        except TimeoutError:
            return b""
        except OSError as error:
            raise _down(error) from error
        self._count(len(datagram))
        return f"{host} ".encode() + datagram

    def _count(self, size: int) -> None:
        second = int(time.monotonic())
        self._second, self._bytes = second, size + (self._bytes if second == self._second else 0)
        if self._bytes > MOST_BYTES:
            raise LinkDown(f"gets over {MOST_BYTES // 1000} kB a second; check the senders")

    def write(self, data: bytes) -> None:
        raise LinkDown("a UDP port only listens")

    def close(self) -> None:
        self._socket.close()


def _down(error: OSError) -> LinkDown:
    return LinkDown(_CAUSES.get(error.errno or 0) or error.strerror or str(error))
