"""Text that is not Unicode.

A ship's files are nearly all figures, with a few words: too little for statistics. So each usual
code page is asked whether it makes well-formed words of the bytes, and statistics come last.
"""

import contextlib
import locale
import re
from collections.abc import Callable

from loadcalc.model.errors import InputError

_SAMPLE = 2000  # words
_WORD = re.compile(rb"[A-Za-z]{0,30}[\x80-\xff][\x40-\xff]{0,200}")
_SIGNS = "°²³·×±½¼¾µ§º№–—‘’“”…€£\xa0"
_LATIN = re.compile(r"(?:[A-Za-z]|[À-ÿŠšŽžŒœ](?![À-ÿ]{3}))*")
_CYRILLIC = re.compile(r"[А-ЯЁЄІЇҐ]*|[А-ЯЁЄІЇҐ]?[а-яёєіїґ]*")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")


def legacy_text(content: bytes, file: object) -> str | None:
    """None if no code page makes text of it."""
    escaped = content.decode("utf-8", "surrogateescape")
    if _is_mostly_utf8(escaped[:200_000]):
        return _STRAY_BYTE.sub(_as_western, escaped)
    found = (word for line in content.splitlines() if not line.isascii() for word in _words(line))
    sample = b" ".join(word for word, _ in zip(found, range(_SAMPLE), strict=False))
    pages = [page for page, is_well_formed in _PAGES if _fits(sample, page, is_well_formed)]
    if pages[:2] == ["cp949", "gbk"]:
        pages = [_korean_or_chinese(sample, file)]
    for page in pages:
        with contextlib.suppress(UnicodeError):
            return content.decode(page)
    return _by_statistics(content, sample)


def _fits(sample: bytes, page: str, is_well_formed: Callable[[str], bool]) -> bool:
    try:
        return is_well_formed(sample.decode(page))
    except UnicodeError:
        return False


def _korean_or_chinese(sample: bytes, file: object) -> str:
    """Hangul has the codes of three in five Chinese characters, so only a short text is open."""
    korean, chinese = sample.decode("cp949"), sample.decode("gbk")
    if (own := {"cp949": "cp949", "cp936": "gbk"}.get(locale.getencoding().lower())) is not None:
        return own
    if len(set(re.findall("[가-힣]", korean))) >= 10:
        return "cp949"
    raise InputError(
        f"could be in Korean ({korean[:8]}) or in Chinese ({chinese[:8]}); save it as UTF-8",
        file=file,
    )


def _words(line: bytes) -> list[bytes]:
    return _WORD.findall(line[:20_000])


def _is_mostly_utf8(escaped: str) -> bool:
    stray = len(_STRAY_BYTE.findall(escaped))
    return len(escaped) - len(escaped.encode("ascii", "ignore")) > 3 * stray


def _as_western(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace")


def _foreign_words(text: str) -> list[str]:
    return [word for word in re.split(rf"[\x00-@\[-`{{-\x7f{_SIGNS}]+", text) if not word.isascii()]


def _is_western(text: str) -> bool:
    words = _foreign_words(text)
    among_ascii = sum(bool(re.search("[A-Za-z]", word)) for word in words)
    return all(_LATIN.fullmatch(word) for word in words) and 2 * among_ascii >= len(words)


def _is_cyrillic(text: str) -> bool:
    words = _foreign_words(text)
    well_formed = sum(bool(_CYRILLIC.fullmatch(word)) for word in words)
    letters = len(re.findall("[А-я]", text)) / len(re.findall(r"[^\x00-\x7f]", text))
    return well_formed > 0.8 * len(words) and letters > 0.6


def _everyday(page: str, *leads: range) -> Callable[[str], bool]:
    """Whether nearly all characters lie in the rows where a page keeps its everyday ones."""

    def holds(text: str) -> bool:
        codes = [char.encode(page) for char in text if not char.isascii()]
        usual = sum(len(code) == 2 and any(code[0] in rows for rows in leads) for code in codes)
        return usual > 0.9 * len(codes)

    return holds


def _is_half_width_japanese(text: str) -> bool:
    return bool(re.search("[ｦ-ﾝ][ﾞﾟ]|[ぁ-ヶ]", text)) and not re.search("[\ue000-\uf8ff]", text)


_PAGES: tuple[tuple[str, Callable[[str], bool]], ...] = (
    ("cp1252", _is_western),
    ("cp932", _everyday("cp932", range(0x81, 0x99))),
    ("cp1251", _is_cyrillic),
    ("cp949", _everyday("euc-kr", range(0xA1, 0xA8), range(0xB0, 0xC9))),
    ("gbk", _everyday("gb2312", range(0xA1, 0xA7), range(0xB0, 0xD8))),
    ("cp932", _is_half_width_japanese),
)


def _by_statistics(content: bytes, sample: bytes) -> str | None:
    from charset_normalizer import from_bytes

    pages = ["cp932", "gbk", "cp949", "cp950", *(f"cp125{digit}" for digit in range(9))]
    best = from_bytes(sample, cp_isolation=pages).best()
    try:
        return content.decode(best.encoding if best else "cp1252")
    except UnicodeDecodeError:
        return None
