"""XSD patterns (https://www.w3.org/TR/xmlschema11-2/#regexs) in the dialects of HermiT's automata and of Python.

To HermiT \\d is the letter d, and & ~ # @ < " are operators. So every set of characters is spelled out, and escaped.
"""

import itertools
import re
import unicodedata

_Characters = frozenset[int]


class PatternError(ValueError):
    """Its text says what is wrong."""


def _ranges(text: str) -> _Characters:
    """From pairs of first and last character."""
    return frozenset(code for a, b in zip(text[::2], text[1::2], strict=True) for code in range(ord(a), ord(b) + 1))


# HermiT's automata know no others.
BEYOND_PATTERNS = re.compile("[^\t\n -\x7f\xa0-\ud7ff\ue000-\ufffd]")
_EVERYTHING = _ranges("\t\n\r\r \ud7ff\ue000\ufffd")
# https://www.w3.org/TR/xml/#NT-NameStartChar
_NAME_START = (
    "::AZ__az\xc0\xd6\xd8\xf6\xf8\u02ff\u0370\u037d\u037f\u1fff\u200c\u200d\u2070\u218f\u2c00\u2fef\u3001\ud7ff"
    "\uf900\ufdcf\ufdf0\ufffd"
)
_SETS = {"s": "\t\n\r\r  ", "i": _NAME_START, "c": _NAME_START + "-.09\xb7\xb7\u0300\u036f\u203f\u2040"}
_BLOCKS = {
    "IsBasicLatin": "\x00\x7f",
    "IsLatin-1Supplement": "\x80\xff",
    "IsLatinExtended-A": "\u0100\u017f",
    "IsLatinExtended-B": "\u0180\u024f",
    "IsGreek": "\u0370\u03ff",
    "IsCyrillic": "\u0400\u04ff",
    "IsHebrew": "\u0590\u05ff",
    "IsArabic": "\u0600\u06ff",
}
_CONTROLS = {"n": "\n", "r": "\r", "t": "\t"}
_QUANTIFIER = re.compile(r"[?*+]|\{([0-9]+)(?:,([0-9]*))?\}")
_PROPERTY = re.compile(r"\{([\w-]+)\}")
_ESCAPE_OR_SET = re.compile(r"\\.|\[(?:\\.|[^\]\\])*\]", re.DOTALL)
_ONLY_IN_XSD = re.compile(r"\\[pPiIcC]|(?<!\\)-\[")
# An automaton has a state for each repetition.
_MOST_REPEATS = 1000
_DEEPEST = 50


def in_automaton_dialect(pattern: str) -> str:
    reader = _PatternReader(pattern)
    translated = reader.branches(0)
    if reader.position < len(pattern):
        raise PatternError("a ) closes nothing")
    return translated


def in_common_dialect(pattern: str) -> str:
    """With the sets that only XSD knows spelled out, such as \\p{Lu} and [a-z-[aeiou]]. The rest stays as written."""
    pieces, reader = [], _PatternReader(pattern)
    while found := _ESCAPE_OR_SET.search(pattern, reader.position):
        pieces.append(pattern[reader.position : found.start()])
        if _ONLY_IN_XSD.search(found[0].replace("\\\\", "")):
            reader.position = found.start()
            runs = (map(_plainly, run) for run in _runs(reader.characters(0)))
            pieces.append("[" + ("".join(f"{first}-{last}" for first, last in runs) or r"^\s\S") + "]")
        else:
            pieces.append(found[0])
            reader.position = found.end()
    return "".join([*pieces, pattern[reader.position :]])


def _plainly(character: str) -> str:
    return f"\\{character}" if character in "\\[]^-|" else character


class _PatternReader:
    def __init__(self, pattern: str) -> None:
        self.pattern, self.position = pattern, 0

    def _skip(self, text: str) -> bool:
        found = self.pattern.startswith(text, self.position)
        self.position += len(text) if found else 0
        return found

    def _next(self) -> str:
        if self.position == len(self.pattern):
            raise PatternError("it ends too early")
        self.position += 1
        if (character := self.pattern[self.position - 1]) > "\uffff":
            raise PatternError("HermiT matches no characters beyond U+FFFF")
        return character

    def branches(self, depth: int) -> str:
        branches = [""]
        while self.pattern[self.position : self.position + 1] not in ("", ")"):
            if self._skip("|"):
                branches.append("")
            else:
                branches[-1] += self._atom(depth) + self._quantifier()
        return "|".join(branch or "()" for branch in branches)

    def _atom(self, depth: int) -> str:
        if depth > _DEEPEST:
            raise PatternError("it is nested too deeply")
        character = self._next()
        if character == "(":
            inside = self.branches(depth + 1)
            self._next()
            return f"({inside})"
        if character in "?*+{}]":
            raise PatternError(f"a {character} stands where XSD allows none; write \\{character} for the character")
        self.position -= 1
        return _spelled(self.characters(depth))

    def characters(self, depth: int) -> _Characters:
        if (character := self._next()) == ".":
            return _EVERYTHING - _ranges("\n\n\r\r")
        return self._bracketed(depth) if character == "[" else self._single(character)

    def _quantifier(self) -> str:
        if not (match := _QUANTIFIER.match(self.pattern, self.position)):
            return ""
        self.position = match.end()
        bounds = [float(each) for each in match.groups() if each]
        if bounds != sorted(bounds) or max(bounds, default=0) > _MOST_REPEATS:
            raise PatternError(f"{match[0]} is no range of counts up to {_MOST_REPEATS:,}")
        return match[0]

    def _bracketed(self, depth: int) -> _Characters:
        is_negated = self._skip("^")
        listed: set[int] = set()
        taken_out: _Characters = frozenset()
        while not (listed and self._skip("]")):
            if listed and depth <= _DEEPEST and self._skip("-["):
                taken_out = self._bracketed(depth + 1)
                continue
            if (character := self._next()) in "[]":
                raise PatternError(f"a {character} inside brackets must be written \\{character}")
            first = self._single(character)
            if len(first) == 1 and not self.pattern.startswith(("-]", "-["), self.position) and self._skip("-"):
                last = self._single(self._next())
                if len(last) > 1 or min(last) < min(first):
                    raise PatternError("a range of characters runs backwards")
                first = frozenset(range(min(first), min(last) + 1))
            listed |= first
        return (_EVERYTHING - listed if is_negated else frozenset(listed)) - taken_out

    def _single(self, character: str) -> _Characters:
        """A character, or the escape that it begins."""
        if character != "\\":
            return frozenset([ord(character)])
        letter = self._next()
        if letter in _CONTROLS or letter in "\\|.?*+(){}-[]^":
            return frozenset([ord(_CONTROLS.get(letter, letter))])
        if letter in "pP" and (match := _PROPERTY.match(self.pattern, self.position)):
            self.position = match.end()
            found = _ranges(_BLOCKS[match[1]]) if match[1] in _BLOCKS else _category(match[1])
        elif letter in "dD":
            found = _category("Nd")
        elif letter in "wW":
            found = _EVERYTHING - _category("P", "Z", "C")
        elif letter in "sSiIcC":
            found = _ranges(_SETS[letter.lower()])
        else:
            raise PatternError(f"XSD has no escape \\{letter}")
        return _EVERYTHING - found if letter.isupper() else found


def _category(*names: str) -> _Characters:
    if found := frozenset(code for code in _EVERYTHING if unicodedata.category(chr(code)).startswith(names)):
        return found
    raise PatternError(f"the set of characters {names[0]} is not known here")


def _runs(characters: _Characters) -> list[tuple[str, str]]:
    """The first and the last character of each unbroken run."""
    codes = sorted(characters & _EVERYTHING)
    runs = [[code for _, code in run] for _, run in itertools.groupby(enumerate(codes), lambda each: each[1] - each[0])]
    return [(chr(run[0]), chr(run[-1])) for run in runs]


def _spelled(characters: _Characters) -> str:
    runs = "".join(f"\\{first}-\\{last}" for first, last in _runs(characters))
    # "#" is the pattern that nothing matches.
    return f"[{runs}]" if runs else "#"
