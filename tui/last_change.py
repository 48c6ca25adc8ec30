"""What the officer's last change did."""

from loadcalc.report.differences import change_words
from tui.workbench import View, Workbench


class LastChange:
    """New gauge readings and previews are no change of the officer's."""

    def __init__(self, bench: Workbench) -> None:
        self._bench, self._revision = bench, bench.revision
        self.before: View | None = None
        self._after: View | None = None
        self._latest: View | None = None

    def forget(self) -> None:
        self.before = self._after = self._latest = None

    def note(self, view: View, width: int) -> str:
        """Takes each result that is shown, and gives the line to show with it."""
        latest = self._latest
        if self._bench.previewed:
            return _words("Preview", latest, view, width)
        edited = self._bench.revision != self._revision
        if latest and edited and latest.condition != view.condition:
            self.before, self._after = latest, view
        elif self._after and self._after.condition is view.condition:
            self._after = view
        self._latest, self._revision = view, self._bench.revision
        return _words("Last change", self.before, self._after, width)


def _words(title: str, before: View | None, after: View | None, width: int) -> str:
    if before is None or after is None:
        return ""
    whole = not (before.early or after.early)
    return f"{title}: {change_words(before.result, after.result, width - len(title) - 2, whole)}"
