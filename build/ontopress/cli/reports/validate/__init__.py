"""The report of `validate`. It is gathered record by record, and takes the same memory for any number of them."""

import os
from collections import Counter
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import click

from ontopress.cli.bulk_options import counting_records
from ontopress.cli.reports.validate.counted_report import CountedReport, Gathering
from ontopress.cli.reports.validate.for_machines import ForMachines
from ontopress.cli.reports.validate.listing import Listing, folded
from ontopress.cli.reports.validate.summary import Summary
from ontopress.model.findings import Report, Severity
from ontopress.pipeline.records.validate import Validator
from ontopress.records.bulk.workers import Workers


class Form(NamedTuple):
    name: str
    everything: bool
    summary: bool


def show_record_report(validator: Validator, paths: Sequence[Path], workers: Workers, form: Form) -> Report:
    """The report that is returned has the counts of the findings, and not the findings."""
    gathering: Gathering
    if form.summary:
        gathering = Summary(form.name, validator.prefixes)
    else:
        gathering = Listing(form.everything) if form.name == "text" else ForMachines(form.name, form.everything)
    folds = isinstance(gathering, Listing) and not form.everything
    counts: Counter[Severity | None] = Counter()
    with closing(gathering):
        with counting_records() as counting, closing(validator.findings(paths, workers, counting)) as by_record:
            for findings in map(folded, by_record) if folds else by_record:
                counts.update(None if finding.waived else finding.severity for finding in findings)
                gathering.add(findings)
        report = CountedReport(**vars(validator.report()), counts=counts)
        for lines in gathering.lines(report):
            click.echo(lines, color=False if os.environ.get("NO_COLOR") else None)
    return report
