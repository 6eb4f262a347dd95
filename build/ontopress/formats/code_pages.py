"""Which code page a text that is not UTF-8 was saved in, judged by how its words come out in each.

Statistical detectors need paragraphs. A sheet may have three words that are not ASCII, and is nearly always Western.
"""

import re
from itertools import islice

from ontopress.errors import OntopressError, Place

_WINDOWS, _MAC = "cp1252", "mac_roman"
# Only the first two are read: each of the others has look-alikes that a few words cannot tell from it.
_NAMES = {
    _WINDOWS: "Windows-1252",
    _MAC: "Mac Roman",
    "cp850": "a DOS code page",
    "cp1250": "a Central European code page",
    "cp1257": "a Baltic code page",
    "cp1251": "a Cyrillic code page",
    "cp1253": "a Greek code page",
}
_WORD = re.compile(rb"[A-Za-z]{0,12}[\x80-\xff][A-Za-z\x80-\xff]{0,40}")
_SAMPLE_WORDS = 2_000
# The first bytes of Western letters and punctuation in UTF-8. In a code page they spell Ã¤ and â€.
_SURELY_UTF8 = re.compile(rb"[\xc2\xc3](?:[\x80-\xbf]|\Z)|\xe2[\x80\x82\x84]")

_ALPHABETS = [
    frozenset(letters)
    for letters in (
        *("äöåšžéüß", "äöõüšž", "æøåéèêóòô", "áéíóúýðþæöø", "àâæçéèêëîïôœùûüÿ", "áéíóúüñ", "áâãàçéêíóôõúü"),
        *("àèéìíòóùúïüç", "áčďéěíňóřšťúůýžäĺľôŕ", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ", "ąčęėįšųūž"),
        *("āčēģīķļņšūž", "абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґ", "αβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊϋ"),
    )
]
_LATIN = "A-Za-zÀ-ÖØ-öø-ž"
_CONSONANT = "b-df-hj-np-tv-xzB-DF-HJ-NP-TV-XZ"
_IMPOSSIBLE = 10
_ODDITIES = [
    (re.compile(pattern), weight)
    for pattern, weight in (
        ("[\ufffd\uf8ff]", _IMPOSSIBLE),
        ("[ƒˆ˜¯¸¨¤¦¬˘˙˚˝˛ˇıﬁﬂ⁄◊∂∏∑∫√≈∆─-■‗]", 2),
        # Of all that is no letter, only apostrophes, dashes, dots and spaces stand inside a word.
        (rf"(?<=[{_LATIN}])(?:[^\w’‘´–—…·•°®™\xa0\xad]|[¹²³¼½¾ªº])+(?=[{_LATIN}])", 2),
        (rf"(?<=[{_LATIN}])[„‚¿¡‰§¶‡]", 2),
        (r"(?<=[a-zß-öø-ÿ])[ŠŽŒŸ]", 2),
        (r"(?<=[a-zß-öø-ÿа-яά-ώ])[À-ÖØ-ÞА-ЯΑ-Ω]|^[ß-öø-ÿš][A-Z]{2}|^[ŠŽŸ][A-Z][a-z]", 1),
        (r"[À-ÖØ-öø-ÿ]{5}", 3),
        (rf"[{_LATIN}](?=[^\W\d{_LATIN}ªº²³¹¼½¾])|[^\W\d{_LATIN}ªºµ²³¹¼½¾](?=[{_LATIN}])", 2),
    )
]
# How the letters of other code pages look in Windows-1252, where they could pass for something else.
_SHOWN_BY_WINDOWS = [
    (re.compile(pattern), weight)
    for pattern, weight in (
        # From a Mac: Ü and á; œ; å; then ö; ó and ñ; í.
        ("^[†‡][a-z]{2}|^Ïu|Œ(?![UuIiDdNnSsCc])", 2),
        (rf"(?<![^{_CONSONANT}])š(?![^{_CONSONANT}])|[a-z]{{2}}[–—][a-z]s?$|[a-z]i—$", 1),
        (rf"[{_CONSONANT}]’[b-dfgj-np-tvxz][a-z]{{3}}", 1),
        # Czech ř and ě, and Hungarian ő.
        ("ø[íá]|ìn[íá]|õ(?!e).*[áéíó]|[áéíó].*õ(?!e)", 1),
    )
]
_LETTERS = re.compile(r"[^\W\d_ªºµ²³¹¼½¾]+")


def is_partly_utf8(content: bytes) -> bool:
    """Some well-formed UTF-8 proves nothing: ß“ and é » in Windows-1252 are that by chance."""
    if _SURELY_UTF8.search(content):
        return True
    for word in _words(content):
        text = word.decode("utf-8", "replace")
        if "\ufffd" not in text and _oddness(text) < min(_oddness_in(word, _WINDOWS), _oddness_in(word, _MAC)):
            return True
    return False


def code_page(content: bytes, place: Place) -> str:
    """Windows-1252 unless another reads better; Mac Roman where that is plain; otherwise an error."""
    words = _words(content)
    odd = {page: sum(_oddness_in(word, page) for word in words) for page in _NAMES}
    best = min(odd, key=odd.__getitem__)
    # Only Mac programs end lines with a bare CR.
    has_mac_lines = b"\r" in content and b"\n" not in content
    if best == _WINDOWS and odd[best] <= len(words) + 1:
        return _WINDOWS
    reads_well_on_a_mac = best == _MAC and odd[_MAC] * 3 <= min(odd[_WINDOWS], len(words))
    if reads_well_on_a_mac and (odd[_WINDOWS] - odd[_MAC] > 1 or has_mac_lines):
        return _MAC
    word = max(words, key=lambda each: _oddness_in(each, _WINDOWS) - _oddness_in(each, best))
    cause = f'the file is not UTF-8, and its code page cannot be told: Windows-1252 gives "{_shown(word, _WINDOWS)}"'
    if best != _WINDOWS and not _oddness_in(word, best):
        cause += f', and {_NAMES[best]} "{_shown(word, best)}"'
    line = len(re.findall(rb"\r\n?|\n", content[: content.find(word)])) + 1
    raise OntopressError(cause, place.at(line), 'save it as UTF-8; in Excel, as "CSV UTF-8"')


def _words(content: bytes) -> list[bytes]:
    return list(dict.fromkeys(match[0] for match in islice(_WORD.finditer(content), _SAMPLE_WORDS)))


def _shown(word: bytes, page: str) -> str:
    return word.decode(page, "replace")


def _oddness_in(word: bytes, page: str) -> int:
    text = _shown(word, page)
    signs = _SHOWN_BY_WINDOWS if page == _WINDOWS else ()
    return _oddness(text) + sum(weight for pattern, weight in signs if pattern.search(text))


def _oddness(text: str) -> int:
    accents = ({letter for letter in word.lower() if not letter.isascii()} for word in _LETTERS.findall(text))
    of_no_language = sum(
        not any(letters <= alphabet for alphabet in _ALPHABETS) for letters in accents if len(letters) > 1
    )
    return of_no_language + sum(weight * len(pattern.findall(text)) for pattern, weight in _ODDITIES)
