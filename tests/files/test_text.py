import pytest

from loadcalc.files.text import decode, read_bytes
from loadcalc.model.errors import InputError


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Süd ° 第一", "utf-8-sig"),
        ("Süd ° 第一", "utf-16"),
        ("Süd ° 第一", "utf-16-le"),
        ("Süd ° 第一", "utf-16-be"),
        ("Süd ° 第一", "utf-32"),
        ("Frischwasser Süd, 20 °C, m³", "cp1252"),
        ("Форпик", "cp1251"),
        ("ТРЮМ №1", "cp1251"),
        ("船首タンク", "cp932"),
        ("表", "cp932"),
        ("ﾊﾞﾗｽﾄ", "cp932"),
        ("压载水舱", "gbk"),
        ("선수 평형수 탱크 좌현 우현 연료유", "cp949"),
    ],
)
def test_names_survive_their_encoding(name, encoding):
    text = f"name,mass\n{name},12.5\n"
    assert decode(text.encode(encoding), "f") == text


def test_a_few_letters_that_fit_two_code_pages_are_refused():
    with pytest.raises(InputError, match=r"Korean .* Chinese .* UTF-8"):
        decode("탱크".encode("cp949"), "f")


def test_a_stray_byte_does_not_spoil_a_utf8_file():
    assert decode("Bjørn Åse Süd ".encode() + b"\xe9", "f") == "Bjørn Åse Süd é"


def test_line_ends_and_code_fences_keep_the_line_numbers():
    assert decode(b"```csv\r\na\rb\n```", "f") == "\na\nb\n"


def test_a_binary_file_is_refused():
    with pytest.raises(InputError, match="not text"):
        decode(b"\0\0\0\0\x01\x02" * 200, "f")


def test_a_large_file_and_a_folder_are_refused(tmp_path):
    (tmp_path / "big").write_bytes(b"x" * 11)
    with pytest.raises(InputError, match="larger than the limit"):
        read_bytes(tmp_path / "big", 10)
    with pytest.raises(InputError, match="not a file"):
        read_bytes(tmp_path, 10)
