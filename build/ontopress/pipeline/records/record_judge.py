"""The job of `validate`: all the rules on one record, in whichever process."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ontopress.checks.record_rules import FAMILY
from ontopress.model.findings import Finding
from ontopress.profiles.dctap.linking import with_sub_classes
from ontopress.profiles.elements import Profile
from ontopress.profiles.term_authority import Vocabularies
from ontopress.records.bulk.parsing import read_record
from ontopress.records.bulk.raw_record import RawRecord
from ontopress.records.conformance import Conformance
from ontopress.records.record import Record
from ontopress.records.template_conformance import TemplateConformance

NEEDING_AN_ONTOLOGY = ("unknown-term", "wrong-domain", "wrong-range", "disjoint-types", "deprecated-in-use")


class Verdict(NamedTuple):
    """`judged` has the number of resources under each profile. `unchecked` names the pins that were missed."""

    findings: list[Finding]
    judged: dict[str, int]
    only_linked: int
    unchecked: set[str]


class RecordJudge:
    def __init__(self, vocabularies: Vocabularies, profiles: Sequence[Profile], base: str | None) -> None:
        self.vocabularies, self._base = vocabularies, base
        self.element_tables = [Conformance(each, vocabularies) for each in profiles if not each.shapes]
        self.dctap_tables = [with_sub_classes(each, vocabularies.own_schema) for each in profiles if each.shapes]
        applies = {
            **dict.fromkeys(NEEDING_AN_ONTOLOGY, len(vocabularies.ontology.graph) > 0),
            **dict.fromkeys(("repeated-element", "wrong-value"), bool(self.dctap_tables)),
            "missing-element": bool(profiles),
            "replaced-property": bool(self.element_tables),
        }
        self.rules = [rule for rule in FAMILY.rules if applies.get(rule.id, True)]

    def __call__(self, raw: RawRecord) -> Verdict:
        prefixes, upstream = self.vocabularies.ontology.prefixes, self.vocabularies.upstream
        record = Record(read_record(raw, self._base, prefixes.namespaces), raw.place, prefixes)
        scopes = [each.scope(record) for each in self.element_tables]
        dctap = [TemplateConformance(each, record) for each in self.dctap_tables]
        judged = {scope.conformance.profile.name: len(scope.described) for scope in scopes}
        judged |= {table.profile.name: len(table.resources) for table in dctap}
        missed = filter(self.vocabularies.is_missing, record.terms) if upstream.missing else ()
        return Verdict(
            self.findings({"record": record, "vocabularies": self.vocabularies, "scopes": scopes, "dctap": dctap}),
            judged,
            max((scope.only_linked for scope in scopes), default=0),
            {pin.name for term in missed if (pin := upstream.pin_for(term))},
        )

    def findings(self, evidence: Mapping[str, object]) -> list[Finding]:
        """Those of the rules that the evidence is enough for, by line."""
        rules = [rule for rule in self.rules if evidence.keys() >= set(rule.needs)]
        found = [finding for rule in rules for finding in rule.run(evidence)]
        return sorted(found, key=lambda finding: (finding.place and finding.place.line) or 0)
