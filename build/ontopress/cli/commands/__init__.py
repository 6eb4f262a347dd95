"""One module a command, each with a `command`. They import the pipeline only when run, to keep --help quick."""
