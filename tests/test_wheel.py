"""The wheel holds all that the command needs outside a checkout."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

CHECKOUT = Path(__file__).parents[1]


def test_the_wheel_plans_a_replication_in_an_empty_folder(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=CHECKOUT, check=True, capture_output=True)
    site, work = tmp_path / "site packages", tmp_path / "work"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    templates = [path.relative_to(CHECKOUT / "src") for path in CHECKOUT.glob("src/**/*.jinja")]
    assert templates and all((site / path).is_file() for path in templates)

    work.mkdir()
    plan = subprocess.run(
        [sys.executable, "-m", "cotail", "replicate", "fernandez2008", "--dry-run"],
        cwd=work,
        env=os.environ | {"PYTHONPATH": str(site)},
        capture_output=True,
        text=True,
    )
    printed = plan.stdout + plan.stderr
    assert plan.returncode == 0, printed
    assert str(site / "cotail" / "_project" / "notebooks") in printed
    assert "results/fernandez2008/tables/table_3.csv" in printed
