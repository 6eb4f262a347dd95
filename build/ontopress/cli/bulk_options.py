# moved
# ruff: noqa
from ontopress.cli.options import _SECONDS_BETWEEN_LINES as _SECONDS_BETWEEN_LINES
from ontopress.cli.options import records as records
from ontopress.cli.options import jobs as jobs
from ontopress.cli.options import scheduler as scheduler
from ontopress.cli.options import counting_records as counting_records
