# moved
# ruff: noqa
from ontopress.records.bulk.record_files import _SINGLE as _SINGLE
from ontopress.records.bulk.record_files import _LINES as _LINES
from ontopress.records.bulk.record_files import _ARCHIVES as _ARCHIVES
from ontopress.records.bulk.record_files import _COMPRESSED as _COMPRESSED
from ontopress.records.bulk.record_files import ENDINGS_IN_WORDS as ENDINGS_IN_WORDS
from ontopress.records.bulk.record_files import _OPENERS as _OPENERS
from ontopress.records.bulk.record_files import _DAMAGE as _DAMAGE
from ontopress.records.bulk.record_files import _INDENTED as _INDENTED
from ontopress.records.bulk.record_files import _NO_RECORD as _NO_RECORD
from ontopress.records.bulk.record_files import _HEAD_BYTES as _HEAD_BYTES
from ontopress.records.bulk.record_files import _TOO_LARGE as _TOO_LARGE
from ontopress.records.bulk.record_files import holds_records as holds_records
from ontopress.records.bulk.record_files import unpacked as unpacked
from ontopress.records.bulk.record_files import _guarded as _guarded
from ontopress.records.bulk.record_files import _in_file as _in_file
from ontopress.records.bulk.record_files import _in_archive as _in_archive
from ontopress.records.bulk.record_files import _in_member as _in_member
from ontopress.records.bulk.record_files import _zipped_or_beside as _zipped_or_beside
from ontopress.records.bulk.record_files import _opened as _opened
from ontopress.records.bulk.record_files import _as_far_as_possible as _as_far_as_possible
from ontopress.records.bulk.record_files import _in_plain_file as _in_plain_file
from ontopress.records.bulk.record_files import _has_a_record_a_line as _has_a_record_a_line
from ontopress.records.bulk.record_files import _in_lines as _in_lines
from ontopress.records.bulk.record_files import _without as _without
from ontopress.records.bulk.record_files import _rejoined as _rejoined
from ontopress.records.bulk.record_files import _Rejoined as _Rejoined
