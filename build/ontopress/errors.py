"""Why a run could not go on, and where."""

from collections.abc import Callable, Iterable
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple, Self, TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


class Place(NamedTuple):
    """A spot in a file. In a sheet, `line` is the row and `column` the header."""

    file: str
    line: int | None = None
    column: str | None = None

    @classmethod
    def of(cls, path: Path, line: int | None = None, column: str | None = None) -> Self:
        """Names the file as the user would type it from the working folder."""
        if path.is_absolute() and path.is_relative_to(Path.cwd()):
            path = path.relative_to(Path.cwd())
        return cls(path.as_posix(), line, column)

    def at(self, line: int | None) -> "Place":
        return Place(self.file, line)

    def __str__(self) -> str:
        spot = self.file if self.line is None else f"{self.file}:{self.line}"
        return spot if self.column is None else f'{spot} (row {self.line}, column "{self.column}")'


class Problem(NamedTuple):
    cause: str
    place: Place | None = None
    mend: str = ""

    def __str__(self) -> str:
        where = f"{self.place}: " if self.place else ""
        return f"{where}error: {self.cause}" + (f"\n  mend: {self.mend}" if self.mend else "")


class OntopressError(Exception):
    """The command could not run. It carries every problem that was found."""

    def __init__(self, cause: str, place: Place | None = None, mend: str = "") -> None:
        super().__init__(cause, place, mend)
        self.problems: tuple[Problem, ...] = (Problem(cause, place, mend),)

    @classmethod
    def listing(cls, problems: Iterable[Problem]) -> Self:
        listed = tuple(problems)
        error = cls(*listed[0])
        error.problems = listed
        return error

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def nearest(name: str, known: Iterable[str]) -> str | None:
    """The known name that `name` is most likely a slip for."""
    names = sorted(known)
    by_folded = {candidate.casefold(): candidate for candidate in reversed(names)}
    if name.casefold() in by_folded:
        return by_folded[name.casefold()]
    return next(iter(get_close_matches(name, names, n=1, cutoff=0.7)), None)


def for_each(work: Callable[[_Item], _Result], items: Iterable[_Item]) -> list[_Result]:
    """Goes on after a failure, so that one error lists the problems of all the items."""
    results: list[_Result] = []
    problems: list[Problem] = []
    for item in items:
        try:
            results.append(work(item))
        except OntopressError as error:
            problems += error.problems
    if problems:
        raise OntopressError.listing(problems)
    return results
