"""Parts of a list that hold the same weights again, as a departure and an arrival do."""

from collections import Counter

from loadcalc.booklet.importing.options import Question
from loadcalc.booklet.importing.preview import preview
from loadcalc.booklet.importing.values import Reader
from loadcalc.booklet.lists.rows import SKIP, ListRow
from loadcalc.files.cells import plain_words


def without_repeats(rows: list[ListRow], reader: Reader) -> list[ListRow]:
    """Asks about each part that has half its items, and at least two, in another part too."""
    parts: list[list[ListRow]] = []
    is_one_table = all(row.block is rows[0].block for row in rows)
    for row in rows:
        if not parts or (row.opens if is_one_table else row.block is not parts[-1][0].block):
            parts.append([])
        parts[-1].append(row)
    counts = Counter(item for part in parts for item in set(map(_item, part)))
    kept = []
    for part in parts:
        first = part[0]
        shared = sum(counts[_item(row)] > 1 for row in part if "lcg" in row.values)
        text = (
            f"The {len(part)} rows from {first.place} name the same weights in the same places as "
            "another part of the file. Are they aboard?"
        )
        shown = preview([row.row for row in part[:4]])
        question = Question(f"--part {first.key}=", text, ("take", SKIP), preview=shown)
        if shared >= max(2, len(part) / 2) and reader.options.answer(question) == SKIP:
            reader.understood[f"{len(part)} rows from {first.place}", "not used, as you said"] = (
                None
            )
        else:
            kept += part
    return kept


def _item(row: ListRow) -> tuple[object, ...]:
    centre = (round(row.values.get(name, 0.0)) for name in ("lcg", "tcg", "vcg"))
    return plain_words(row.label), *centre
