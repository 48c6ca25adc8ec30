"""Where the `loadcalc` command starts."""

import gc
import os
import sys
from types import ModuleType


def main() -> None:
    # The matrices are small: more threads only cost their start, and the screen its core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    _leave_out_plugins()
    # Importing makes much that lives for ever, and looking through it for garbage is wasted.
    gc.disable()
    from tui.cli.main import run
    from tui.cli.streams import drop_unwritable_output, prepare_streams

    only_checks = sys.argv[1:2] == ["check"]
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


def _leave_out_plugins() -> None:
    """No plugin may change how pydantic reads a ship. Even a search that is turned off is slow."""
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    loader = ModuleType("pydantic.plugin._loader")
    vars(loader)["get_plugins"] = tuple
    sys.modules.setdefault(loader.__name__, loader)


if __name__ == "__main__":
    main()
