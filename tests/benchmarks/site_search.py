"""Times searches in a built site, in headless Chromium: `python tests/benchmarks/site_search.py SITE [QUERY...]`."""

import shutil
import statistics
import sys
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import sync_playwright

# For the Relation Ontology: a letter that nearly all terms have, labels, an id, a slip, and words of a definition.
QUERIES = ("e", "part of", "regulates", "RO_0002211", "developes from", "holds between two")

# From the key press to the frame that shows the results.
_SEARCH = """async (query) => {
    const [input, list] = [".search input", ".search [role=listbox]"].map((each) => document.querySelector(each));
    list.replaceChildren();
    const started = performance.now();
    input.focus();
    input.value = query;
    input.dispatchEvent(new Event("input"));
    while (!list.children.length && performance.now() - started < 30000) await new Promise((go) => setTimeout(go));
    await new Promise(requestAnimationFrame);
    return [performance.now() - started, list.children.length];
}"""


class SearchTimes(NamedTuple):
    """Medians, in milliseconds. The `first` search on a page also loads the index."""

    first: float
    by_query: dict[str, float]

    @property
    def slowest(self):
        return max(self.by_query.values())


def search_times(site, queries=QUERIES, rounds=5):
    """Each round opens the front page anew, so that no query profits from an earlier run of itself."""
    firsts, times = [], {query: [] for query in queries}
    with sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        for _ in range(rounds):
            page.goto((Path(site).resolve() / "index.html").as_uri())
            firsts.append(_time(page, queries[-1]))
            for query in queries:
                times[query].append(_time(page, query))
    return SearchTimes(statistics.median(firsts), {query: statistics.median(each) for query, each in times.items()})


def _time(page, query):
    milliseconds, results = page.evaluate(_SEARCH, query)
    if not results:
        raise SystemExit(f'the search for "{query}" found nothing')
    return milliseconds


if __name__ == "__main__":
    measured = search_times(sys.argv[1], sys.argv[2:] or QUERIES)
    for name, milliseconds in {"(first, with loading)": measured.first, **measured.by_query}.items():
        print(f"{milliseconds:7.1f} ms  {name}")
