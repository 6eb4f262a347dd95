"""ontopress beside the tools that it replaces. docs/reference/benchmark.md has the method and the figures."""

import argparse
import sys
import tempfile
from pathlib import Path

from jobs import CHAIN, DATA, GROUPS, Bench, chain, search_in_ro

_TENFOLD = [
    ("30000 classes", "3000 classes", 12),
    ("template of 10000", "template of 1000", 12),
    ("crosswalk of 3000", "crosswalk of 300", 12),
    ("translate by 3000 rows", "translate by 300 rows", 12),
    ("union of 5000", "union of 500", 12),
    ("disjointness of 5000", "disjointness of 500", 12),
]
# What is measured, what it is held against, and how many times that it may be.
TIMES = [
    ("build bffi", "the chain", 0.85),
    ("query bffi", "build bffi", 1),
    ("review bffi", "build bffi", 1),
    ("check bffi", "the chain", 0.1),
    ("PCO", "the chain", 0.8),
    ("RO", "the chain", 4),
    ("FIBO FND", "the chain", 4),
    ("OM", "the chain", 8),
    ("OBI", "the chain", 3),
    ("check OBI", "OBI", 0.25),
    ("GO", "the chain", 8),
    ("check GO", "GO", 0.25),
    ("RDA", "rdflib on RDA", 0.45),
    ("heritage", "the chain", 4),
    ("heritage with chains", "the chain", 4),
    ("build 10x", "build 1x", 12),
    ("diff 10x", "diff 1x", 12),
    ("fmt 30x", "fmt 3x", 11),
    ("GO with its site", "a tenth of GO with its site", 12),
    ("translate 5000", "rdflib on 5000", 0.06),
    ("translate from RDA", "rdflib on RDA records", 0.06),
    ("what ten rules add", "1 s", 2),
    *_TENFOLD,
    ("validate 5000", "rdflib on 5000", 0.25),
    ("--help", "4 x python -c pass + 0.1 s", 1),
]
MEMORY = [
    ("GO", "1 GB", 2),
    *_TENFOLD,
    ("RDA", "1 GiB", 0.5),
    ("translate 5000", "translate 500", 1.2),
    ("validate 5000", "validate 500", 1.2),
]


def report(jobs):
    print("| Process | Median | Range | Peak memory |\n|---|--:|--:|--:|")
    for job in jobs:
        peak = f"{job.peak_bytes >> 20} MiB" if job.median > 0.2 else ""
        print(f"| {job.name} | {job.median:.2f} s | {min(job.timed):.2f} to {max(job.timed):.2f} s | {peak} |")
    time = {job.name: job.median for job in jobs} | {"the chain": sum(job.median for job in jobs[: len(CHAIN)])}
    time["4 x python -c pass + 0.1 s"] = 4 * time.get("python -c pass", 0) + 0.1
    if "10 own rules" in time:
        time |= {"what ten rules add": time["10 own rules"] - time["0 own rules"], "1 s": 1}
    memory = {job.name: job.peak_bytes for job in jobs} | {"1 GB": 10**9, "1 GiB": 2**30}
    print(f"\nThe chain takes {time['the chain']:.2f} s.\n\n| Measure | Result | At most | Holds |\n|---|--:|--:|---|")
    for what, values, targets in (("time", time, TIMES), ("memory", memory, MEMORY)):
        for name, other, limit in (each for each in targets if each[0] in values):
            ratio = values[name] / values[other]
            print(f"| {what}: {name} / {other} | {ratio:.2f} | {limit} | {'yes' if ratio <= limit else 'NO'} |")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tools", type=Path, required=True, help="the folder for the baseline tools' environments")
    parser.add_argument("--rounds", type=int, default=6, help="the first is for memory; the long jobs have fewer")
    parser.add_argument("--only", nargs="+", choices=GROUPS, default=list(GROUPS))
    parser.add_argument(
        "--go", type=Path, default="/usr/share/EMBOSS/data/OBO/go.obo", help="from Debian's emboss-data"
    )
    options = parser.parse_args()
    if not DATA.is_dir():
        parser.error("the benchmark needs the public data in ../shared")
    if not options.go.is_file() and any(name.startswith("gene_ontology") for name in options.only):
        parser.error(f"there is no {options.go}: install emboss-data, give --go, or choose other groups with --only")
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), options.tools.absolute(), options.go)
        yardstick, groups = list(chain(bench)), [list(GROUPS[name](bench)) for name in options.only]
        jobs = [job for group in (yardstick, *groups) for job in group]
        # Round by round, and the chain before each group, so that a slow spell of the machine falls on all alike.
        for number in range(1, options.rounds + 1):
            print(f"round {number} of {options.rounds}", file=sys.stderr)
            for job in (job for group in groups for job in (*yardstick, *group)):
                if number <= (job.rounds or number):
                    job.run()
        search = search_in_ro(bench) if "public" in options.only else None
    report(jobs)
    if search:
        print(f"| ms: search in RO | {search.slowest:.0f} | 100 | {'yes' if search.slowest <= 100 else 'NO'} |")


if __name__ == "__main__":
    main()
