"""The signals by which a service manager or a closed terminal ends the program."""

import signal


def ending_signals() -> list[signal.Signals]:
    """Those that this system has, and that are not ignored, as a hangup is under nohup."""
    known = (getattr(signal, name, None) for name in ("SIGTERM", "SIGHUP", "SIGBREAK"))
    return [number for number in known if number and signal.getsignal(number) != signal.SIG_IGN]
