"""Thin sessions over the command line. Arguments after `--` go to the command."""

import tempfile
from pathlib import Path

import nox

nox.needs_version = ">=2025.2.9"
nox.options.reuse_venv = "yes"
nox.options.sessions = ["build"]

PROJECT = nox.project.load_toml("pyproject.toml")


def _install(session: nox.Session, *groups: str) -> None:
    session.install("-e", ".", *nox.project.dependency_groups(PROJECT, *groups))


@nox.session
def build(session: nox.Session) -> None:
    """Make the bffi release from its sources, with its site, into out/."""
    _install(session)
    session.run("ontopress", "build", "--remake", *session.posargs)


@nox.session
def check(session: nox.Session) -> None:
    """Run every rule and the reasoner on bffi."""
    _install(session)
    session.run("ontopress", "check", *session.posargs)


@nox.session
def fetch(session: nox.Session) -> None:
    """Fill the cache with the pinned upstream vocabularies."""
    _install(session)
    session.run("ontopress", "fetch", *session.posargs)


@nox.session
def release(session: nox.Session) -> None:
    """Check, stamp and archive a version: nox -s release -- 0.8.0"""
    _install(session)
    session.run("ontopress", "release", *session.posargs)


@nox.session
def tests(session: nox.Session) -> None:
    """Run the tests."""
    _install(session, "test")
    session.run("pytest", *(session.posargs or ["-n", "auto", "--dist", "loadfile"]))


@nox.session
def lint(session: nox.Session) -> None:
    """Check style, types, the import layers and the layout of the bffi modules."""
    _install(session, "lint")
    session.run("ruff", "check")
    session.run("ruff", "format", "--check")
    session.run("mypy")
    session.run("lint-imports")
    session.run("ontopress", "fmt", "--check")


@nox.session
def docs(session: nox.Session) -> None:
    """Build the manual in strict mode into dist/manual/."""
    _install(session)
    session.run("mkdocs", "build", "--strict", *session.posargs)


@nox.session
def reference(session: nox.Session) -> None:
    """Write the manual's pages of commands, settings and rules from the code."""
    _install(session)
    session.run("python", "tools/reference_pages.py")


@nox.session
def conformance(session: nox.Session) -> None:
    """Decide the OWL 2 conformance cases in ../shared."""
    _install(session)
    session.run("python", "tests/owl2_conformance.py")


@nox.session
def judges(session: nox.Session) -> None:
    """Hold the reasoners to independent judges on 20,000 random ontologies: nox -s judges -- [COUNT [FIRST_SEED]]"""
    _install(session, "test")
    session.run("python", "tests/reasoning/against_judges.py", *session.posargs)


@nox.session
def bench(session: nox.Session) -> None:
    """Measure ontopress beside the tools that it replaces."""
    # Installed as users have it, with compiled bytecode, like the tools that it is compared with.
    session.install(".", "playwright")
    session.run("python", "tests/benchmarks/run.py", "--tools", str(session.cache_dir / "baseline"), *session.posargs)


@nox.session(reuse_venv=False)
@nox.parametrize("source", ["wheel", "git"])
def install(session: nox.Session, source: str) -> None:
    """Install from a wheel or from this repository's git URL, and build bffi from outside the checkout."""
    root = Path.cwd()
    with tempfile.TemporaryDirectory() as outside:
        if source == "wheel":
            session.install("build")
            session.run("python", "-m", "build", "--outdir", outside)
            session.install(str(next(Path(outside).glob("*.whl"))))
        else:
            session.install(f"git+{root.as_uri()}")
        with session.chdir(outside):
            session.run("ontopress", "init", "new")
            session.run("ontopress", "check", "--project", "new")
            session.run("ontopress", "build", "--project", str(root / "ontology"))
            if not Path("out/index.html").is_file():
                session.error("the build wrote no site")
