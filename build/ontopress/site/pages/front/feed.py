"""The releases as an Atom feed (RFC 4287), one for each language."""

import re
from collections.abc import Iterator
from functools import partial
from urllib.parse import quote
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ontopress.formats.graph import Literal
from ontopress.model import habits
from ontopress.model.history import ChangelogEntry
from ontopress.site.addresses import version_anchor
from ontopress.site.content import SiteContent
from ontopress.site.language_view import View
from ontopress.site.page import DataFile

FEED = "feed.xml"
_DAY = re.compile(r"\d{4}-\d\d-\d\d")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def dated_releases(content: SiteContent) -> list[ChangelogEntry]:
    """Atom wants a date for each entry, and a build has no clock."""
    return [each for each in content.history if _DAY.match(each.edition.date) and not each.edition.development]


def feeds(view: View) -> Iterator[DataFile]:
    if dated_releases(view.content):
        yield DataFile(view.folder + FEED, partial(_feed, view))


def _feed(view: View) -> str:
    content, ontology, releases = view.content, view.ontology, dated_releases(view.content)
    root = content.root_address
    feed = Element("feed", {"xmlns": "http://www.w3.org/2005/Atom", "xml:lang": view.language})
    title = f"{view.ontology_title.text}: {view.words['releases']}"
    _add(feed, id=ontology.iri, title=title, updated=max(map(_moment, releases)))
    _add(SubElement(feed, "author"), name=next(iter(ontology.header.names(*habits.CREATORS)), ontology.name))
    SubElement(feed, "link", rel="self", href=root + view.folder + FEED if root else FEED)
    SubElement(feed, "link", href=root + view.folder if root else "index.html")
    for release in releases:
        edition, entry = release.edition, SubElement(feed, "entry")
        identity = edition.version_iri or f"{ontology.iri.partition('#')[0]}#{quote(edition.version)}"
        _add(entry, id=identity, title=f"{ontology.name} {edition.version}", updated=_moment(release))
        SubElement(entry, "link", href=f"{_site_of(view, release)}changelog.html#{version_anchor(edition.version)}")
        _add(entry, summary=_summary(view, release))
    indent(feed)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(feed, "unicode")}\n'


def _site_of(view: View, release: ChangelogEntry) -> str:
    """The language's folder of a site whose changelog has the release."""
    content = view.content
    if (root := content.web_root) is None:
        return content.address + view.folder if content.address else ""
    version = next(each for each in root.versions if each.entry is release)
    up = "../" * (root.folder.count("/") + bool(root.folder) + bool(view.folder))
    language = f"{view.language}/" if view.language in version.languages[1:] else ""
    return f"{content.root_address or up}{quote(version.folder)}/{language}"


def _summary(view: View, release: ChangelogEntry) -> str:
    counts = [
        f"{view.words['deprecated_terms' if key == 'deprecated' else key]}: {len(terms)}."
        for key, terms in release.groups.items()
        if terms
    ]
    notes = view.pick([Literal(text, language) for language, text in sorted(release.notes.items())])
    said = "\n\n".join(filter(None, [notes.text.strip() if notes else "", " ".join(counts)]))
    return said or view.words["no_changes" if release.compared else "not_compared"]


def _moment(release: ChangelogEntry) -> str:
    return f"{release.edition.date[:10]}T00:00:00Z"


def _add(parent: Element, **children: str) -> None:
    for tag, text in children.items():
        SubElement(parent, tag).text = _NOT_XML.sub("", text)
