"""What the simulated devices are plugged into: pseudo-terminals, or TCP on this computer."""

import contextlib
import os
import select
import socket
import sys
from pathlib import Path
from typing import Protocol

_CHUNK = 4096
_NO_TERMINALS = "Windows has no pseudo-terminals"


class Outlet(Protocol):
    """`device` stays the same through unplugging. Nobody need be listening."""

    device: str

    def plug(self) -> None: ...

    def unplug(self) -> None: ...

    def read(self, seconds: float) -> bytes: ...

    def write(self, data: bytes) -> None: ...


def has_terminals() -> bool:
    return sys.platform != "win32"


class Terminal:
    """Behind a link, as /dev/serial/by-id/ has it, since each plugging gives another number."""

    def __init__(self, link: Path) -> None:
        self.device, self._link = str(link), link
        self._near = self._far = -1
        self.plug()

    def plug(self) -> None:
        if sys.platform == "win32":
            raise OSError(_NO_TERMINALS)
        import tty

        self._near, self._far = os.openpty()
        tty.setraw(self._far)
        os.set_blocking(self._near, False)
        self._link.symlink_to(os.ttyname(self._far))

    def unplug(self) -> None:
        self._link.unlink(missing_ok=True)
        os.close(self._near)
        os.close(self._far)

    def read(self, seconds: float) -> bytes:
        if sys.platform == "win32":
            raise OSError(_NO_TERMINALS)
        import fcntl
        import termios

        # A real port loses the lock of a killed reader. This one would keep it, being held open.
        fcntl.ioctl(self._far, termios.TIOCNXCL)
        ready, _, _ = select.select([self._near], [], [], seconds)
        return os.read(self._near, _CHUNK) if ready else b""

    def write(self, data: bytes) -> None:
        # What nobody reads is lost, as on a wire.
        with contextlib.suppress(BlockingIOError):
            os.write(self._near, data)


class DeviceServer:
    """Takes one client at a time, on 127.0.0.1."""

    def __init__(self) -> None:
        self._server = socket.create_server(("127.0.0.1", 0))
        self.device = f"socket://127.0.0.1:{self._server.getsockname()[1]}"
        self._address = self._server.getsockname()
        self._client: socket.socket | None = None

    def plug(self) -> None:
        self._server = socket.create_server(self._address)

    def unplug(self) -> None:
        self._drop()
        self._server.close()

    def read(self, seconds: float) -> bytes:
        if not select.select([self._client or self._server], [], [], seconds)[0]:
            return b""
        if self._client is None:
            self._client = self._server.accept()[0]
            self._client.setblocking(False)
            return b""
        with contextlib.suppress(OSError):
            if data := self._client.recv(_CHUNK):
                return data
        self._drop()
        return b""

    def write(self, data: bytes) -> None:
        with contextlib.suppress(OSError):
            if self._client:
                self._client.send(data)

    def _drop(self) -> None:
        if self._client:
            self._client.close()
        self._client = None
