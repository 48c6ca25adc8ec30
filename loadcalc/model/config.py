"""Where the data that comes with the program lies, and where it keeps what it has worked out."""

import os
from pathlib import Path


def config_folder() -> Path:
    """Inside the package when installed from a wheel; beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    return package / "config" if (package / "config").is_dir() else package.parent / "config"


def cache_folder() -> Path:
    """It may be deleted at any time."""
    if home := os.environ.get("LOADCALC_HOME"):
        return Path(home) / "cache"
    import platformdirs

    return platformdirs.user_cache_path("loadcalc", appauthor=False)
