"""Where the `loadcalc` command starts."""

import gc
import io
import os
import sys


def main() -> None:
    # The matrices are small: more threads only cost their start, and the screen its core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    # Importing makes much that lives for ever, and looking through it for garbage is wasted.
    gc.disable()
    from tui.cli.main import run

    gc.freeze()
    gc.set_threshold(20_000)
    gc.enable()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    code = run(sys.argv[1:])
    gc.freeze()
    sys.exit(code)


if __name__ == "__main__":
    main()
