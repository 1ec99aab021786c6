"""The benchmark still runs, and its two sides still agree. Its times are not tested."""

import subprocess
import sys
from pathlib import Path

SCRIPT = Path(__file__).parents[1] / "benchmarks" / "run.py"


def test_benchmark_prints_a_table_of_equal_answers():
    command = [sys.executable, SCRIPT, "poon", "quantile", "--repeats", "1"]
    table = subprocess.check_output(command, encoding="utf-8").strip().splitlines()
    assert len(table) == 5
    assert all("| yes: " in row for row in table[2:])
