"""What the search box looks through: the terms, the elements of the profiles, and the other pages.

lookup.js reads the fields of an entry in the order in which they stand here.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple
from urllib.parse import urlencode

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import SKOS, is_built_in
from ontopress.formats.graph.prefixes import local_name
from ontopress.model.habits import OBO_IN_OWL, Relation
from ontopress.profiles.crosswalk import CrosswalkRow
from ontopress.profiles.elements import Requirement
from ontopress.site.addresses import LISTED_WHOLE, is_web_address
from ontopress.site.frame import Frame
from ontopress.site.language_view import View, clipped
from ontopress.site.page_model import DataFile, data_script
from ontopress.site.pages.crosswalk import TO_OWN
from ontopress.site.pages.profile_elements import codes_of, element_names
from ontopress.site.pages.profiles import PlacedElement, placed_elements, profile_texts
from ontopress.site.text.prose import plain_definition

_TEXT_LENGTH, _TEXT_LENGTH_OF_THOUSANDS = 1000, 300
# A larger index is written in parts, of which a search loads a few.
_MOST_BYTES = 1_800_000
_WORD_LISTS, _ENTRIES_IN_A_PART = 512, 8
_WORD = re.compile(r"[^\W_]+")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])")


class _TermEntry(NamedTuple):
    """`rank` orders equals, lowest first. `names` and `defined` say which label and definition each language shows."""

    path: str
    kind: str
    rank: int
    curie: str
    name: str
    labels: list[tuple[str, str]]
    names: list[int]
    definitions: list[tuple[str, str]]
    defined: list[int]
    targets: list[tuple[str, str, int]]
    references: list[str]

    def texts(self) -> tuple[list[str], list[str], list[str]]:
        """Its labels, its other names, and the rest."""
        shown = [self.labels[at][0] for at in self.names if at >= 0]
        others = [
            self.curie,
            self.name,
            _HUMP.sub(" ", self.name),
            *(text for text, _ in self.labels),
            *self.references,
        ]
        others += [text for curie, name, _ in self.targets for text in (curie, name)]
        return shown or [self.name], others, [text for text, _ in self.definitions]


class _OtherEntry(NamedTuple):
    """`labels` and the `lines` under them are by language. Each of the `codes` has its column's heading."""

    path: str
    kind: str
    rank: int
    labels: list[str]
    lines: list[str]
    names: list[str]
    codes: list[tuple[str, str]]

    def texts(self) -> tuple[list[str], list[str], list[str]]:
        return self.labels, [*self.names, *(text for code in self.codes for text in code)], self.lines


def files(frames: Sequence[Frame]) -> Iterator[DataFile]:
    """One index serves every language."""
    views = [frame.view for frame in frames]
    elements = placed_elements(views[0].catalogue)
    entries: list[_TermEntry | _OtherEntry] = [
        *_terms(views, elements),
        *_pages(frames),
        *(_element(views, each) for each in elements),
    ]
    entries += [_path_row(views, row) for row in views[0].catalogue.crosswalk if not row.is_from_element_table]
    words = [
        {
            "kinds": view.kinds | {key: view.words[f"{key}_kind"] for key in ("element", "page", "row")},
            "relations": [view.relations[each] for each in Relation],
            "deprecated": view.words["deprecated"],
        }
        for view in views
    ]
    prefixes = views[0].ontology.prefixes.namespaces
    index = {"languages": [view.language for view in views], "words": words, "prefixes": dict(sorted(prefixes.items()))}
    whole = data_script(index | {"entries": entries})
    if len(whole.encode()) > _MOST_BYTES:
        whole = data_script(index | {"parts": {"lists": _WORD_LISTS, "entries": _ENTRIES_IN_A_PART}})
        yield from _parts(sorted(entries, key=lambda each: (each.rank, len(each.texts()[0][0]))))
    yield DataFile("assets/search-index.js", lambda: whole)


def _terms(views: Sequence[View], elements: Sequence[PlacedElement]) -> Iterator[_TermEntry]:
    """Those with pages, and then those of the merged imports, which lead to their own addresses."""
    first = views[0]
    carried: defaultdict[str, list[str]] = defaultdict(list)
    for each in elements:
        names = [name.text for name in _names(views, each)]
        codes = [f"{column} {code}" for column, found in codes_of(each.element).items() for code in found]
        for path in each.element.paths:
            carried[path.carrier] += [*names, *codes, *map(first.curie, each.element.properties)]
    outside = (
        iri for iri in sorted(first.ontology.declared.keys() - first.catalogue.terms.keys()) if is_web_address(iri)
    )
    labelled = (iri for iri in outside if first.ontology.term(iri).labels and not is_built_in(iri))
    return (_term(views, iri, carried.get(iri, [])) for iri in (*first.catalogue.terms, *labelled))


def _term(views: Sequence[View], iri: str, carried: list[str]) -> _TermEntry:
    first = views[0]
    catalogue, term, graph, relations = first.catalogue, first.term(iri), first.ontology.graph, list(Relation)
    length = _TEXT_LENGTH if len(catalogue.terms) <= LISTED_WHOLE else _TEXT_LENGTH_OF_THOUSANDS
    labels = [
        first.tagged(iri, each) for each in (*term.labels, *term.synonyms, *graph.literals(iri, SKOS.hiddenLabel))
    ]
    names = [view.label(iri) for view in views]
    definitions = [plain_definition(view, iri) if iri in catalogue.paths else None for view in views]
    distinct = list(dict.fromkeys(filter(None, definitions)))
    targets = {
        (
            first.curie(each.target),
            label.text if (label := view.label(each.target)) else "",
            relations.index(each.relation),
        ): 0
        for each in catalogue.mappings.get(iri, ())
        for view in views
    }
    former_ids = (each.text for each in graph.literals(iri, OBO_IN_OWL.hasAlternativeId))
    return _TermEntry(
        catalogue.paths.get(iri, iri),
        catalogue.kind_keys.get(iri) or term.kind or "resource",
        (2 if term.deprecated else 0) + (0 if first.ontology.owns(iri) else 1),
        first.curie(iri),
        local_name(iri),
        [(clipped(each.text, length), each.language) for each in labels],
        [labels.index(each) if each else -1 for each in names],
        [(clipped(each.text, length), each.language) for each in distinct],
        [distinct.index(each) if each else -1 for each in definitions],
        list(targets),
        list(dict.fromkeys([*term.cross_references, *former_ids, *carried])),
    )


def _pages(frames: Sequence[Frame]) -> Iterator[_OtherEntry]:
    by_path = [{page.path: page for page in frame.pages} for frame in frames]
    for path, page in by_path[0].items():
        if page.menu or (page.parent and path.count("/") == 1 and not path.removesuffix(".html")[-1].isdigit()):
            versions = [pages.get(path, page) for pages in by_path]
            stem = path.rpartition("/")[2].removesuffix(".html").partition("--")[0]
            yield _OtherEntry(
                path, "page", 0, [each.title for each in versions], [each.description for each in versions], [stem], []
            )


def _element(views: Sequence[View], placed: PlacedElement) -> _OtherEntry:
    first, element = views[0], placed.element
    texts = [profile_texts(view, placed.profile) for view in views]
    carriers = list(dict.fromkeys(path.carrier for path in element.paths))
    lines = [
        " · ".join(filter(None, [each.title.text, ", ".join(map(view.name, carriers))]))
        for view, each in zip(views, texts, strict=True)
    ]
    labels = [label.text for iri in element.properties for view in views if (label := view.label(iri))]
    outside = [*element.properties, *element.replaces, *(path.carrier for path in element.upstream_paths)]
    codes = [(first.curie(iri), "") for iri in outside]
    for column, found in codes_of(element).items():
        headings = [column, *(each.headings[column.lower()].text for each in texts if column.lower() in each.headings)]
        codes += [(code, heading) for code in found for heading in headings]
    return _OtherEntry(
        placed.address,
        "element",
        # What a record must have is what is most often looked for.
        0 if element.requirement is Requirement.REQUIRED else 1,
        [element_names(view, element, each.headings)[0][1].text for view, each in zip(views, texts, strict=True)],
        lines,
        list(dict.fromkeys([*(name.text for name in _names(views, placed)), *labels])),
        list(dict.fromkeys(codes)),
    )


def _path_row(views: Sequence[View], row: CrosswalkRow) -> _OtherEntry:
    """It leads to the crosswalk, filtered by its property."""
    first = views[0]
    address = f"{TO_OWN}?{urlencode({'q': first.curie(row.properties[0])})}"
    lines = [" › ".join(map(view.name, row.paths[0].terms)) if row.paths else "" for view in views]
    names = [label.text for iri in row.properties for view in views if (label := view.label(iri))]
    labels = [row.name or view.name(row.properties[0]) for view in views]
    codes = [(first.curie(iri), "") for iri in row.properties]
    return _OtherEntry(address, "row", 1, labels, lines, list(dict.fromkeys(names)), codes)


def _names(views: Sequence[View], placed: PlacedElement) -> Iterator[Literal]:
    for view in views:
        yield from (
            name for _, name in element_names(view, placed.element, profile_texts(view, placed.profile).headings)
        )


def _parts(entries: Sequence[_TermEntry | _OtherEntry]) -> Iterator[DataFile]:
    """The entries, and lists that give their numbers by a word in them or by a whole name."""
    words: defaultdict[str, tuple[list[int], ...]] = defaultdict(lambda: ([], [], []))
    exact: defaultdict[str, list[int]] = defaultdict(list)
    for number, entry in enumerate(entries):
        labels, names, rest = ([_folded(text) for text in texts] for texts in entry.texts())
        for key in dict.fromkeys(text.replace(":", "_", 1) for text in (*labels, *names) if text):
            exact[key].append(number)
        places = {
            word: place
            for place, texts in ((2, rest), (1, names), (0, labels))
            for word in _WORD.findall(" ".join(texts))
        }
        for word, place in places.items():
            words[word][place].append(number)
    lists: list[dict[str, dict[str, object]]] = [{"words": {}, "exact": {}} for _ in range(_WORD_LISTS)]
    for word, numbers in words.items():
        # As steps, which are shorter to write.
        steps = [[later - earlier for earlier, later in pairwise([0, *each])] for each in numbers]
        lists[_list_of(word[: 5 if word[0] in "0123456789" else 3])]["words"][word] = steps
    for key, found in exact.items():
        lists[_list_of(key)]["exact"][f"={key}"] = found
    counts = Counter(
        {word: len(labels) + len(names) for word, (labels, names, _) in words.items() if labels and word.isalpha()}
    )
    parts: dict[str, object] = {"vocabulary": [word for word, _ in counts.most_common()]}
    parts |= {f"words-{number}": each for number, each in enumerate(lists)}
    for number, start in enumerate(range(0, len(entries), _ENTRIES_IN_A_PART)):
        parts[f"entries-{number}"] = entries[start : start + _ENTRIES_IN_A_PART]
    return (DataFile(f"assets/search/{name}.js", partial(data_script, data)) for name, data in parts.items())


def _folded(text: str) -> str:
    """As `fold` in page.js."""
    if not text.isascii():
        text = "".join(each for each in unicodedata.normalize("NFD", text) if unicodedata.category(each)[0] != "M")
    return text.lower()


def _list_of(key: str) -> int:
    """lookup.js reckons the same."""
    value = 0
    for letter in key:
        value = (value * 31 + ord(letter)) % 1_000_003
    return value % _WORD_LISTS
