# moved
# ruff: noqa
from ontopress.records.bulk.workers import Result as Result
from ontopress.records.bulk.workers import Job as Job
from ontopress.records.bulk.workers import Batch as Batch
from ontopress.records.bulk.workers import _RECORDS as _RECORDS
from ontopress.records.bulk.workers import _BYTES as _BYTES
from ontopress.records.bulk.workers import Outcome as Outcome
from ontopress.records.bulk.workers import in_batches as in_batches
from ontopress.records.bulk.workers import worked as worked
from ontopress.records.bulk.workers import _outcome as _outcome
