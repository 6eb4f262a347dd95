"""What a project says of a profile in profiles/NAME.LANGUAGE.txt: its title, what it is, and its columns' headings."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ontopress.errors import OntopressError
from ontopress.formats.decoding import read_text
from ontopress.formats.graph import Literal
from ontopress.profiles.tables import FOLDER, introduction_files
from ontopress.project.project import Project
from ontopress.site.language_view import View, remembered


class ProfileTexts(NamedTuple):
    """`headings` are by column, in lower case."""

    title: Literal
    introduction: Literal | None
    headings: dict[str, Literal]


class _File(NamedTuple):
    title: Literal
    introduction: Literal
    headings: dict[str, Literal]


@remembered
def profile_texts(view: View, name: str) -> ProfileTexts:
    """A release that was archived without a title or headings takes those of today."""
    content, files = view.content, _files(view.content.project, name)
    naming = files
    if content.web_root and not any(each.title.text for each in files):
        with suppress(OntopressError):
            naming = [*files, *_files(content.project_today, name)]
    columns = {column for each in naming for column in each.headings}
    headings = {
        column: view.pick([each.headings[column] for each in naming if column in each.headings]) for column in columns
    }
    words = name.replace("_", " ").replace("-", " ")
    return ProfileTexts(
        view.pick([each.title for each in naming if each.title.text]) or Literal(words[0].upper() + words[1:]),
        view.pick([each.introduction for each in files if each.introduction.text]),
        {column: heading for column, heading in headings.items() if heading},
    )


def _files(project: Project, name: str) -> list[_File]:
    return [_read(file) for file in introduction_files(project.root / FOLDER / f"{name}.csv")]


def _read(file: Path) -> _File:
    language, lines = file.suffixes[-2][1:].lower(), read_text(file).strip().splitlines()
    title = lines.pop(0)[2:].strip() if lines and lines[0].startswith("# ") else ""
    headings, sentences = {}, []
    for line in lines:
        column, colon, heading = line.removeprefix("- ").partition(": ")
        if line.startswith("- ") and colon:
            headings[column.strip().lower()] = Literal(heading.strip(), language)
        else:
            sentences += line.split()
    return _File(Literal(title, language), Literal(" ".join(sentences), language), headings)
