# moved
# ruff: noqa
from ontopress.records.bulk.raw_record import STAND_IN_BASE as STAND_IN_BASE
from ontopress.records.bulk.raw_record import refuse_bad_base as refuse_bad_base
from ontopress.records.bulk.raw_record import read_record as read_record
from ontopress.records.bulk.raw_record import _read_sheet as _read_sheet
from ontopress.records.bulk.raw_record import _within as _within
from ontopress.records.bulk.raw_record import _renumbered as _renumbered
