"""Merge, reason over, check and release an OWL ontology, with its documentation site.

The names in `__all__` are the whole public API; every module is private.
"""

# Not from typing: this runs before the command line can catch Ctrl-C, so it imports nothing.
TYPE_CHECKING = False

if TYPE_CHECKING:
    from ontopress.api import Changes, Translated, build, check, convert, diff, load, translate, validate
    from ontopress.errors import OntopressError, Place, Problem
    from ontopress.model.findings import Detail, Finding, Report, Severity, Skipped

__version__ = "0.1.0"

__all__ = [
    "Changes",
    "Detail",
    "Finding",
    "OntopressError",
    "Place",
    "Problem",
    "Report",
    "Severity",
    "Skipped",
    "Translated",
    "build",
    "check",
    "convert",
    "diff",
    "load",
    "translate",
    "validate",
]

if not TYPE_CHECKING:
    # Loaded on first use, since the command line and the reasoner's process import this package too.
    def __getattr__(name: str) -> object:
        from importlib import import_module

        for module in ("errors", "model.findings", "api") if name in __all__ else ():
            if hasattr(found := import_module(f"ontopress.{module}"), name):
                return getattr(found, name)
        raise AttributeError(f"module 'ontopress' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
