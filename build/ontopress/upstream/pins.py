# moved
# ruff: noqa
from ontopress.project.pins import _LONGEST_NAME as _LONGEST_NAME
from ontopress.project.pins import Copy as Copy
from ontopress.project.pins import copies as copies
from ontopress.project.pins import file_checksum as file_checksum
from ontopress.project.pins import pin_of as pin_of
from ontopress.project.pins import pin_named as pin_named
from ontopress.project.pins import title as title
from ontopress.project.pins import checked_pins as checked_pins
