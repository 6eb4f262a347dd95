"""What SPARQL and SHACL rules share: rdflib's view of a graph, and the refusal of queries that would go online."""

import contextlib
import logging
import warnings
from collections.abc import Iterable, Iterator
from functools import lru_cache

from rdflib.plugins.sparql.parser import parseQuery
from rdflib.plugins.sparql.parserutils import CompValue

from ontopress.errors import OntopressError, Place
from ontopress.formats.graph.rdflib_graphs import as_rdflib

_ONLINE = {"ServiceGraphPattern": "SERVICE", "DatasetClause": "FROM"}


@contextlib.contextmanager
def running(place: Place) -> Iterator[None]:
    """Turns the libraries' failures into errors of the rule's file, and mutes what they log of odd literals."""
    level = logging.root.manager.disable
    logging.disable(logging.CRITICAL)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except OntopressError:
        raise
    except Exception as error:  # rdflib raises a bare Exception for an unknown prefix
        cause = str(getattr(error, "message", error)).strip().partition("\n")[0] or type(error).__name__
        raise OntopressError(f"the rule cannot run: {cause}", place, "correct the rule") from None
    finally:
        logging.disable(level)


def refuse_connections(query: str, place: Place) -> None:
    """The parser that will run the query also judges it, so a keyword in a string or a comment is no fault."""
    try:
        pending: list[object] = [parseQuery(query)]
    except Exception as error:  # pyparsing's, which is rdflib's dependency and not ours
        line = (place.line or 1) + getattr(error, "lineno", 1) - 1
        cause = str(error).partition("  (at char")[0]
        raise OntopressError(f"SPARQL syntax: {cause}", place.at(line), "look here and in the lines below") from None
    while pending:
        part = pending.pop()
        if isinstance(part, CompValue) and part.name in _ONLINE:
            raise OntopressError(
                f"a rule may not use {_ONLINE[part.name]}, since checks open no connection and read no other file",
                place,
                "remove it: the rule sees the merged ontology",
            )
        if isinstance(part, dict):
            pending += dict.values(part)
        elif isinstance(part, Iterable) and not isinstance(part, str):
            pending.extend(part)


# Kept for the next rule, since most of a rule's time goes here.
rule_graph = lru_cache(maxsize=2)(as_rdflib)
