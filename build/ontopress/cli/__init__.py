"""The command line."""

# Nothing is imported up here, where Ctrl-C would still show a trace.


def main() -> None:
    try:
        from ontopress.cli import interruption

        interruption.end_at_once()
        from ontopress.cli import app

        app.main()
    except KeyboardInterrupt:
        import sys

        sys.stderr.write("interrupted\n")
        sys.exit(130)
