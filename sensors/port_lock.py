"""Keeping other programs off a port. The kernel frees each lock when its holder dies."""

import contextlib
import hashlib
import socket
import sys
from collections.abc import Iterator
from typing import Protocol
from urllib.parse import urlsplit


class _Opened(Protocol):
    def fileno(self) -> int: ...


@contextlib.contextmanager
def hold_terminal(port: _Opened) -> Iterator[None]:
    """pyserial's own lock binds only those who ask for it. Windows never shares a port."""
    if sys.platform == "win32":
        yield
        return
    import fcntl
    import termios

    with contextlib.suppress(OSError):
        fcntl.ioctl(port.fileno(), termios.TIOCEXCL)
    try:
        yield
    finally:
        with contextlib.suppress(OSError):
            fcntl.ioctl(port.fileno(), termios.TIOCNXCL)


@contextlib.contextmanager
def hold_address(url: str) -> Iterator[None]:
    """One loadcalc on this computer for each device server. Raises OSError for a second.

    The lock is a name in Linux's abstract namespace, which all users share. It never listens.
    """
    if sys.platform != "linux":
        yield
        return
    parts = urlsplit(url)
    found = socket.getaddrinfo(parts.hostname, parts.port, type=socket.SOCK_STREAM)
    with contextlib.ExitStack() as held:
        for host in sorted({str(entry[4][0]) for entry in found}):
            name = hashlib.sha256(f"{host} {parts.port}".encode()).hexdigest()
            held.enter_context(socket.socket(socket.AF_UNIX)).bind(f"\0loadcalc-port-{name}")
        yield
