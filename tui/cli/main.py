"""Running a command line, and the way from an error to its exit code."""

import contextlib
import errno
import sys
from pathlib import Path

from loadcalc.model.errors import InputError, Lost, NotAssessable
from loadcalc.model.words import printable
from tui.cli.console import BAD_INPUT, EXIT_CODES

_INTERRUPTED = 130


def run(arguments: list[str]) -> int:
    """Run one command line and give its exit code."""
    try:
        code = _exit_code(arguments)
        sys.stdout.flush()
        return code
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as error:
        # Half-written files fail once more as they are cleared away.
        sys.unraisablehook = lambda _: None
        return _say(_trouble(error), BAD_INPUT)
    except InputError as error:
        return _say(error, BAD_INPUT)
    except Lost as error:
        return _say(error, EXIT_CODES["fail"])
    except NotAssessable as error:
        return _say(error, EXIT_CODES["incomplete"])


def _exit_code(arguments: list[str]) -> int:
    """Scripts run `check SHIP CONDITION` often, and it needs no parser to be started for it."""
    names = [word for word in arguments[1:] if word != "--json"]
    if arguments[:1] == ["check"] and len(names) == 2 and not any(n[:1] == "-" for n in names):
        from tui.cli.checking import print_check

        return print_check(Path(names[0]), Path(names[1]), "--json" in arguments, None)
    from tui.cli.parser import run_command

    return run_command(arguments)


def _trouble(error: OSError) -> str:
    if isinstance(error, BrokenPipeError):
        return "the output was closed before all of it was written"
    where = f"{error.filename}: " if error.filename else ""
    if error.errno in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT):
        return f"{where}the disk is full ({error.strerror}); free some space and try again"
    return f"{where}reading or writing failed ({error.strerror or error}); check it and try again"


def _say(error: Exception | str, code: int) -> int:
    with contextlib.suppress(OSError):
        print(f"loadcalc: {printable(str(error))}", file=sys.stderr, flush=True)
    return code
