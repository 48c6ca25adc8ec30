"""Long lists of names, cut short for a message."""

from collections.abc import Sequence


def listed_briefly(names: Sequence[str], most: int = 8, between: str = ", ") -> str:
    more = f" (and {len(names) - most} more)" if len(names) > most else ""
    return between.join(names[:most]) + more
