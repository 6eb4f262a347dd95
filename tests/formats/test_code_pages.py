"""Text that is not UTF-8 is read right, or refused."""

import pytest

from ontopress.errors import OntopressError, Place
from ontopress.formats.decoding import decode, decode_with_encoding

WESTERN = [
    "Kesä, yö ja järvi",
    "Påverkan på förlag",
    "„Fuß“ und „Größe“ für Bücher",
    "«\u00a0ÉTÉ\u00a0», «\u00a0café\u00a0», l’été à Noël",
    "canción, España, ¿qué día?",
    "edição, são, três, é",
    "Første udgave på værk",
    "città, perché, più, è",
    "Übungen",
    "œuvre",
    "rett å låne",
]
ONLY_WINDOWS = [
    *("”KESÄ” ja ”YÖ”", "Tšekki, šakki, Fidži", "ŠAKKI", "it’s—so – they say…", "5 µm, 3 m², 20 °C, © 2024, n° 1"),
    *(
        "Þjóðbókasafn Íslands",
        "cœur, Œuvre",
        "col·lecció",
        "onÄäni",
        "ää",
        "à",
        "§ 5",
        "1ª edición",
        "jäääänet",
        "o’clock",
    ),
]
OTHERS = [
    ("cp850", "Kesä ja yö"),
    ("cp850", "für Bücher"),
    ("cp1250", "książka, wydanie, tytuł"),
    ("cp1250", "příklad, řeč, větší, čtenář"),
    ("cp1250", "zenéjének szerzője, előadó"),
    ("iso8859-2", "książka, źródło"),
    ("cp1257", "žodžių reikšmė, grāmata, ķēde"),
    ("cp1251", "книга и том"),
    ("koi8-r", "книга и том"),
    ("cp1253", "βιβλίο και έργο"),
    ("shift_jis", "図書館の資料"),
    ("gbk", "图书馆资料"),
]


def read(content):
    return decode(content, Place("t.csv"))


@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
@pytest.mark.parametrize("page", ["cp1252", "mac_roman"])
@pytest.mark.parametrize("text", WESTERN)
def test_western_text_from_windows_or_a_mac(text, page, line_end):
    text = f"id,label{line_end}A,{text}{line_end}"
    assert read(text.encode(page)) == text


@pytest.mark.parametrize("text", ONLY_WINDOWS)
def test_rarer_text_from_windows(text):
    assert read(f"A,{text}\r\n".encode("cp1252")) == f"A,{text}\r\n"


@pytest.mark.parametrize(
    ("page", "text"), [*OTHERS, *(("mac_roman", each) for each in ("schön", "övrig", "guió", "símbolo"))]
)
def test_another_code_page_or_too_little_to_tell_is_refused_at_its_line(page, text):
    with pytest.raises(OntopressError, match=r"t.csv:2: error: .*(code page cannot be told|mixes encodings)"):
        read(f"id,label\nA,{text}\n".encode(page))


@pytest.mark.parametrize("text", ["ä", "à", "’", "šakki", "книга", "日本", "Łódź"])
def test_utf8_with_a_line_from_windows_is_refused(text):
    with pytest.raises(OntopressError, match=r"t\.csv:2: error: .*mixes encodings"):
        read(f"{text}\n".encode() + "Kesä\n".encode("cp1252"))


@pytest.mark.parametrize("page", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac_roman"])
def test_the_encoding_gives_the_same_bytes_back(page):
    content = "id,Kesä\r\n".encode(page)
    text, encoding = decode_with_encoding(content, Place("t.csv"))
    assert (text, encoding.encode(text)) == ("id,Kesä\r\n", content)
