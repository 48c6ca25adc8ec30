"""Where the `loadcalc` command starts."""

import gc
import os
import sys

from tui.stand_ins import leave_out_unused


def main() -> None:
    # The matrices are small: more threads only cost their start, and the screen its core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    if only_checks := sys.argv[1:2] == ["check"]:
        leave_out_unused()
    # Importing makes much that lives for ever, and looking through it for garbage is wasted.
    gc.disable()
    from tui.cli.main import run
    from tui.cli.streams import drop_unwritable_output, prepare_streams

    gc.freeze()
    gc.set_threshold(200_000 if only_checks else 20_000)
    gc.enable()
    prepare_streams()
    code = run(sys.argv[1:])
    drop_unwritable_output()
    if only_checks:
        # It leaves no file or thread open, so taking the modules apart would only cost time.
        os._exit(code)
    gc.freeze()
    sys.exit(code)


if __name__ == "__main__":
    main()
