"""Outlets that only send: datagrams to 127.0.0.1, and a file in the simulator's folder."""

import contextlib
import socket
import time
from pathlib import Path


class DatagramSender:
    def __init__(self) -> None:
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as free:
            free.bind(("127.0.0.1", 0))
            self._address = free.getsockname()
            # While that port is held, so that the sender cannot be given the same one.
            self.plug()
        self.device = f"udp://127.0.0.1:{self._address[1]}"

    def plug(self) -> None:
        self._socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        self._socket.bind(("127.0.0.1", 0))

    def unplug(self) -> None:
        self._socket.close()

    def read(self, seconds: float) -> bytes:
        time.sleep(seconds)
        return b""

    def write(self, data: bytes) -> None:
        with contextlib.suppress(OSError):
            self._socket.sendto(data, self._address)


class FileWriter:
    """It rewrites the file in place, as simple programs do."""

    def __init__(self, path: Path) -> None:
        self.device, self._path = str(path), path
        self.plug()

    def plug(self) -> None:
        self.write(b"")

    def unplug(self) -> None:
        with contextlib.suppress(OSError):
            self._path.unlink()

    def read(self, seconds: float) -> bytes:
        time.sleep(seconds)
        return b""

    def write(self, data: bytes) -> None:
        with contextlib.suppress(OSError):
            self._path.write_bytes(data)
