"""Words of a command that is shown to be typed or pasted."""

import re
import shlex
import sys


def quoted(word: str, windows: bool = sys.platform == "win32") -> str:
    """The Command Prompt knows only double quotes, and PowerShell takes them too."""
    if not windows:
        return shlex.quote(word)
    if re.fullmatch(r"[\w.:=/\\-]+", word):
        return word
    # Backslashes are doubled only before a quote, as the C runtime reads them.
    return '"' + re.sub(r'(\\*)("|\Z)', lambda m: 2 * m[1] + 2 * m[2], word) + '"'
