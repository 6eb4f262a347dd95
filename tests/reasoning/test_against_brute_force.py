import subprocess
import sys
from pathlib import Path

# A narrowing behind an unnamed bound, a repeat in a disjoint union, too many values for a functional property, and a
# conflict through a complement.
RARE_SEEDS = (61, 53, 678, 819)


def test_the_shortcuts_agree_with_asking_hermit_everything():
    """From 100,000 the ontologies have chains, and from 200,000 they are in EL."""
    seeds = [str(seed) for seed in (*range(20), *RARE_SEEDS, *range(100_000, 100_020), *range(200_050, 200_070))]
    # Java cannot be stopped once it has started, so it stays out of this process.
    script = Path(__file__).with_name("brute_force.py")
    result = subprocess.run([sys.executable, script, *seeds], capture_output=True, text=True, check=True)
    assert result.stdout.splitlines() == [f"tried {len(seeds)}"]
