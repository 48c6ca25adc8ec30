"""A serial port or device server, through pyserial."""

import contextlib
import errno
import re
import threading
import time
from collections.abc import Iterator

import serial

from sensors.port import Port
from sensors.port_lock import hold_address, hold_terminal

# How long a read may block, and so how long quitting may wait, in s.
_GLANCE = 0.1
# Lets a burst gather, where each byte would otherwise wake the thread. It also bounds a flood.
_GATHER, _CHUNK = 0.005, 4096
# A device server that lost its power never closes its connection.
_REOPEN_AFTER = 30.0
_CAUSES = {
    errno.ENOENT: "no such device; is it plugged in?",
    errno.EACCES: "no permission; on Linux, add the user to the group dialout",
    errno.EAGAIN: "another program has it open",
    errno.EADDRINUSE: "another program has it open",
    errno.EBUSY: "another program has it open",
}
# On Windows pyserial gives no errno, and the system's own code only within its text.
_WINDOWS_CODE = re.compile(r"(could not open port)?.*Error\(\d+, .*, None, (\d+)\)")
_WINDOWS_CAUSES = {
    2: _CAUSES[errno.ENOENT],
    3: _CAUSES[errno.ENOENT],
    5: _CAUSES[errno.EBUSY],
    32: _CAUSES[errno.EBUSY],
    87: "it does not take these settings; check baud, bits, parity and stop_bits",
    121: "the device does not answer; unplug it and plug it in again",
}


class LinkDown(OSError):
    """The port cannot be opened, is lost, or is being closed."""


@contextlib.contextmanager
def _as_link_down() -> Iterator[None]:
    try:
        yield
    # By platform and URL, pyserial lets out OSError, ValueError, termios.error and others.
    except Exception as error:
        raise LinkDown(cause_of(error)) from error


def cause_of(error: Exception) -> str:
    if found := _WINDOWS_CODE.match(str(error)):
        was_open, code = not found[1], int(found[2])
        # An adapter that is pulled out answers "access denied", "bad command" and the like.
        if was_open and code in (5, 22, 31, 995, 1167):
            return "the device was lost; is it plugged in?"
        return _WINDOWS_CAUSES.get(code, str(error))
    return _CAUSES.get(getattr(error, "errno", None) or 0) or str(error) or type(error).__name__


class SerialLink:
    def __init__(self, port: Port, stop: threading.Event) -> None:
        self._stop, self._heard = stop, time.monotonic()
        self._most_silence = max(_REOPEN_AFTER, 2 * port.patience)
        self._is_socket = port.device.lower().startswith("socket://")
        with _as_link_down(), contextlib.ExitStack() as held:
            if "://" in port.device:
                held.enter_context(hold_address(port.device))
            self._serial = serial.serial_for_url(
                port.device,
                baudrate=port.baud,
                bytesize=port.bits,
                parity=port.parity[0].upper(),
                stopbits=port.stop_bits,
                timeout=_GLANCE,
                # pyserial refuses to open rfc2217 with one.
                write_timeout=None if port.device.lower().startswith("rfc2217://") else 2.0,
                exclusive=True,
            )
            held.callback(self._serial.close)
            if "://" not in port.device:
                held.enter_context(hold_terminal(self._serial))
            self._held = held.pop_all()

    def read(self, seconds: float) -> bytes:
        deadline = time.monotonic() + seconds
        while not (data := self._poll_input(deadline - time.monotonic())):
            if time.monotonic() - self._heard > self._most_silence:
                raise LinkDown(f"nothing heard for {self._most_silence:g} s")
            if time.monotonic() >= deadline:
                return b""
        self._heard = time.monotonic()
        return data

    def write(self, data: bytes) -> None:
        with _as_link_down():
            self._serial.write(data)

    def close(self) -> None:
        with contextlib.suppress(LinkDown), _as_link_down():
            self._held.close()

    def _poll_input(self, seconds: float) -> bytes:
        if self._stop.is_set():
            raise LinkDown("closed")
        with _as_link_down():
            # Setting the timeout anew would renegotiate an rfc2217 port, so short waits sleep.
            if seconds < _GLANCE:
                time.sleep(min(max(seconds, 0), _GATHER))
                return self._waiting()
            if first := bytes(self._serial.read(1)):
                time.sleep(_GATHER)
                return first + self._waiting()
            return b""

    def _waiting(self) -> bytes:
        if not (count := self._serial.in_waiting):
            return b""
        if not self._is_socket:
            return bytes(self._serial.read(min(count, _CHUNK)))
        # A socket tells only whether anything waits, not how much.
        self._serial.timeout = 0
        data = bytes(self._serial.read(_CHUNK))
        self._serial.timeout = _GLANCE
        return data
