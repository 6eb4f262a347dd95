"""The releases as an Atom feed (RFC 4287), one for each language."""

import re
from collections.abc import Iterator
from functools import partial
from urllib.parse import quote
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ontopress.model import habits
from ontopress.model.history import ChangelogEntry
from ontopress.site.addresses import version_anchor
from ontopress.site.frame import FEED
from ontopress.site.language_view import View
from ontopress.site.page_model import DataFile
from ontopress.site.pages.changelog import group_heading, notes_of

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def files(view: View) -> Iterator[DataFile]:
    if view.content.dated_releases:
        yield DataFile(view.folder + FEED, partial(_feed, view))


def _feed(view: View) -> str:
    content, ontology, releases = view.content, view.ontology, view.content.dated_releases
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
    up = view.file(root.way_up)
    language = f"{view.language}/" if view.language in version.languages[1:] else ""
    return f"{content.root_address or up}{quote(version.folder)}/{language}"


def _summary(view: View, release: ChangelogEntry) -> str:
    counts = [f"{group_heading(view, key)}: {len(terms)}." for key, terms in release.groups.items() if terms]
    notes = notes_of(view, release)
    said = "\n\n".join(filter(None, [notes.text.strip() if notes else "", " ".join(counts)]))
    return said or view.words["no_changes" if release.compared else "not_compared"]


def _moment(release: ChangelogEntry) -> str:
    return f"{release.edition.date[:10]}T00:00:00Z"


def _add(parent: Element, **children: str) -> None:
    for tag, text in children.items():
        SubElement(parent, tag).text = _NOT_XML.sub("", text)
