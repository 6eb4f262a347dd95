"""The sitemap (https://www.sitemaps.org/protocol.html), where the site's address is known."""

from collections.abc import Iterator, Sequence
from functools import partial
from html import escape

from ontopress.site.frame import Frame
from ontopress.site.page import DataFile

# The protocol's limit for one file.
_MOST_ADDRESSES = 50_000


def sitemaps(frames: Sequence[Frame]) -> Iterator[DataFile]:
    """In a web root only the top has one: a reader should arrive at the latest version."""
    view = frames[0].view
    root, address = view.content.web_root, view.content.address
    if not address or (root and root.folder):
        return
    addresses = [
        address + frame.view.folder + ("" if path == "index.html" else path)
        for frame in frames
        for path in (*(page.path for page in frame.pages), *view.catalogue.paths.values())
        if path.endswith(".html")
    ]
    parts = [addresses[at : at + _MOST_ADDRESSES] for at in range(0, len(addresses), _MOST_ADDRESSES)]
    names = [f"sitemap-{number}.xml" for number in range(1, len(parts) + 1)] if len(parts) > 1 else ["sitemap.xml"]
    for name, part in zip(names, parts, strict=True):
        yield DataFile(name, partial(_listing, "urlset", "url", part))
    if len(parts) > 1:
        yield DataFile("sitemap.xml", partial(_listing, "sitemapindex", "sitemap", [address + each for each in names]))


def _listing(outer: str, inner: str, addresses: Sequence[str]) -> str:
    rows = "".join(f"<{inner}><loc>{escape(each)}</loc></{inner}>\n" for each in addresses)
    opening = f'<{outer} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">'
    return f'<?xml version="1.0" encoding="utf-8"?>\n{opening}\n{rows}</{outer}>\n'
