"""Merge, reason over, check and release an OWL ontology, with its documentation site.

The names in `__all__` are the whole public API; every module is private.
"""

# Not from typing: this runs before the command line can catch Ctrl-C, so it imports nothing.
TYPE_CHECKING = False

if TYPE_CHECKING:
    from ontopress.api.asking import QueryAnswer, explain, load, query, reasoned_graph, test
    from ontopress.api.building import build, check, convert
    from ontopress.api.editing import Edited, deprecate, fix, fmt, init, localize, rename
    from ontopress.api.pinning import PinsAdded, Upgraded, fetch, pin, upgrade
    from ontopress.api.records import Translated, translate, validate
    from ontopress.api.releasing import Changes, Released, Reviewed, adopt, diff, publish, release, review
    from ontopress.api.worlds import reasoned_world
    from ontopress.errors import OntopressError, Place, Problem
    from ontopress.model.findings import Detail, Finding, Report, Severity, Skipped
    from ontopress.pipeline.asking.explain import Explanation
    from ontopress.pipeline.asking.test import TestRun
    from ontopress.pipeline.releasing.publish import Published
    from ontopress.pipeline.sources.fmt import Formatting
    from ontopress.pipeline.sources.init import Started

__version__ = "0.1.0"

__all__ = [
    "Changes",
    "Detail",
    "Edited",
    "Explanation",
    "Finding",
    "Formatting",
    "OntopressError",
    "PinsAdded",
    "Place",
    "Problem",
    "Published",
    "QueryAnswer",
    "Released",
    "Report",
    "Reviewed",
    "Severity",
    "Skipped",
    "Started",
    "TestRun",
    "Translated",
    "Upgraded",
    "adopt",
    "build",
    "check",
    "convert",
    "deprecate",
    "diff",
    "explain",
    "fetch",
    "fix",
    "fmt",
    "init",
    "load",
    "localize",
    "pin",
    "publish",
    "query",
    "reasoned_graph",
    "reasoned_world",
    "release",
    "rename",
    "review",
    "test",
    "translate",
    "upgrade",
    "validate",
]

_HOMES = {
    "api.asking": "QueryAnswer explain load query reasoned_graph test",
    "api.building": "build check convert",
    "api.editing": "Edited deprecate fix fmt init localize rename",
    "api.pinning": "PinsAdded Upgraded fetch pin upgrade",
    "api.records": "Translated translate validate",
    "api.releasing": "Changes Released Reviewed adopt diff publish release review",
    "api.worlds": "reasoned_world",
    "errors": "OntopressError Place Problem",
    "model.findings": "Detail Finding Report Severity Skipped",
    "pipeline.asking.explain": "Explanation",
    "pipeline.asking.test": "TestRun",
    "pipeline.releasing.publish": "Published",
    "pipeline.sources.fmt": "Formatting",
    "pipeline.sources.init": "Started",
}

if not TYPE_CHECKING:
    # Loaded on first use, since the command line and the reasoner's process import this package too.
    def __getattr__(name: str) -> object:
        from importlib import import_module

        for module, names in _HOMES.items():
            if name in names.split():
                return getattr(import_module(f"ontopress.{module}"), name)
        raise AttributeError(f"module 'ontopress' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
