import os
import socket
import sys
import weakref
from contextlib import closing

import pytest

from dask_cluster import dask_cluster, needs_dask
from library import crash_at_some, validate, write_library, write_record
from ontopress import processes
from ontopress.cli.options import counting_records
from ontopress.errors import OntopressError, Place
from ontopress.pipeline.records.validate import Validator
from ontopress.project.project import open_project
from ontopress.records.bulk import cluster
from ontopress.records.bulk.raw_record import RawRecord
from ontopress.records.bulk.spool import Spool
from ontopress.records.bulk.workers import Workers, outcomes
from support import BFFI

BODIES = ["r:a a :Novel ; :title [ :pages 'x' ], [ :pages 'y' ] .", "r:a a :Print .", "r:a a", "r:a a :Book, :Wrok ."]


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    folder = tmp_path_factory.mktemp("catalogue")
    for number in range(900):
        write_record(folder / f"records/{number:03}.ttl", BODIES[number % len(BODIES)])
    return write_library(folder / "library"), folder / "records", "--profile", "core"


@pytest.fixture(scope="module")
def alone(catalogue):
    result = validate(*catalogue, "--jobs", 1)
    assert (result.code, len(result.findings("unreadable-record"))) == (2, 225)
    return result


def numbered(count, taken=None):
    for number in range(count):
        if taken is not None:
            taken.append(number)
        yield RawRecord(Place(str(number)), str(number), b"x" * number)


def process_of(_record):
    return os.getpid()


def end_the_process(_record):
    os._exit(1)


@pytest.mark.parametrize("forks", [pytest.param(True, marks=pytest.mark.needs("fork")), False])
@pytest.mark.filterwarnings("ignore:This process .* is multi-threaded")
def test_a_pool_gives_the_same_bytes(catalogue, alone, monkeypatch, forks):
    monkeypatch.setattr(processes, "may_fork", lambda: forks)
    assert validate(*catalogue, "--jobs", 2) == alone


def test_a_handful_of_records_starts_no_process():
    assert {each.result for each in outcomes(process_of, numbered(100))} == {os.getpid()}


@pytest.mark.needs("fork")
@pytest.mark.filterwarnings("ignore:This process .* is multi-threaded")
def test_a_pool_reads_only_a_little_ahead_and_reports_a_dead_worker(monkeypatch):
    monkeypatch.setattr(processes, "may_fork", lambda: True)
    taken = []
    with closing(outcomes(process_of, numbered(10_000, taken), Workers(2))) as each:
        assert next(each).result != os.getpid()
    assert len(taken) <= 300
    with pytest.raises(OntopressError, match="ended early"):
        list(outcomes(end_the_process, numbered(100), Workers(2)))


@pytest.mark.filterwarnings("ignore:This process .* is multi-threaded")
def test_a_record_that_ends_its_worker_costs_only_itself():
    found = list(outcomes(crash_at_some, numbered(400), Workers(2)))
    assert [each.result for each in found] == [None if number in (7, 8, 260) else number for number in range(400)]
    assert [str(problem.place) for each in found for problem in each.problems] == ["7", "8", "260"]


def test_what_a_record_leaves_in_a_cycle_is_freed_in_this_process_too():
    alive = weakref.WeakSet()

    def job(_record):
        def parser():
            return parser

        alive.add(parser)
        return len(alive)

    assert max(each.result for each in outcomes(job, numbered(20_000), Workers(1))) < 2_000


def test_a_fault_of_ours_costs_one_record(monkeypatch):
    monkeypatch.delenv("ONTOPRESS_DEBUG")
    bad, good = outcomes(lambda record: 1 // len(record.content), numbered(2))
    assert ("ZeroDivisionError" in bad.problems[0].cause, good.result) == (True, 1)


@needs_dask
def test_two_dask_workers_give_the_same_also_when_one_is_killed(catalogue, alone, tmp_path):
    library, records, *_ = catalogue
    with dask_cluster(tmp_path) as team:
        assert validate(*catalogue, "--scheduler", team.address) == alone

        def kill_midway(done):
            if done == 200:
                team.workers[0].kill()

        found = [
            list(Validator(open_project(library), "core").findings([records], workers, counting))
            for workers, counting in ((Workers(1), None), (Workers(scheduler=team.address), kill_midway))
        ]
        assert team.workers[0].poll() is not None
    assert found[0] == found[1]


@pytest.mark.usefixtures("with_upstream")
@needs_dask
def test_dask_workers_need_no_copies_of_the_pinned_vocabularies(shared, tmp_path):
    arguments = (BFFI, shared / "data/records/lc/integrating", "--profile", "conser")
    with dask_cluster(tmp_path, workers=1) as team:
        result = validate(*arguments, "--scheduler", team.address)
    assert (result, result.json["skipped"]) == (validate(*arguments), [])


@needs_dask
def test_a_cluster_without_workers_is_an_error(catalogue, tmp_path, monkeypatch):
    monkeypatch.setattr(cluster, "_SECONDS_WITHOUT_WORKERS", 0)
    with dask_cluster(tmp_path, workers=0) as team:
        result = validate(*catalogue, "--scheduler", team.address)
    assert (result.code, result.out, "has had no worker" in result.err) == (2, "", True)


@needs_dask
def test_a_scheduler_that_does_not_answer_is_an_error(catalogue, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECTING_SECONDS", 0.2)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        result = validate(*catalogue, "--scheduler", f"tcp://127.0.0.1:{closed.getsockname()[1]}")
    assert (result.code, result.out, "no Dask scheduler answers" in result.err) == (2, "", True)


def test_without_dask_the_extra_is_named(catalogue, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "ontopress[cluster]" in validate(*catalogue, "--scheduler", "tcp://127.0.0.1:0").err


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_shows_on_a_terminal_only(capsys, monkeypatch, is_terminal):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    monkeypatch.setattr("time.monotonic", iter([0, 2]).__next__)
    with counting_records() as counting:
        counting(3000)
    monkeypatch.undo()
    assert ("\r3,000 records, 1,500 a second" in capsys.readouterr().err) == is_terminal


def test_a_spool_gives_back_what_it_was_given():
    with closing(Spool()) as spool:
        for number in range(1234):
            spool.append(number)
        assert (len(spool), list(spool), list(spool)) == (1234, list(range(1234)), list(range(1234)))
