# moved
# ruff: noqa
from ontopress.project.project_file import KeyPath as KeyPath
from ontopress.project.project_file import read_settings as read_settings
from ontopress.project.project_file import line_of as line_of
