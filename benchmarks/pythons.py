"""The production model's sampler on several installations, such as those of two Pythons.

python benchmarks/pythons.py FIRST/bin/python SECOND/bin/python ...

Each must have Manzuá installed. The rate is that of `production.py`, on the demo's green lobster.
"""

import json
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from production import demo

SEEDS = range(1, 9)


def sampler_report(python: str, folder: Path, seed: int) -> dict[str, float]:
    settings = json.loads((folder / "settings.json").read_text()) | {"seed": seed, "peels": 0}
    (folder / "settings.json").write_text(json.dumps(settings))
    arguments = ["--input=catch=catch.csv", "--input=index=index.csv", "--settings=settings.json", "--json"]
    done = subprocess.run(
        [python, "-m", "monitoring", "fit", "production", *arguments], cwd=folder, check=True, capture_output=True
    )
    return json.loads(done.stdout)["sampler"]


def compare(pythons: list[str], folder: Path) -> None:
    """They take turns, so that a busy moment slows them all."""
    rounds = [[sampler_report(python, folder, seed) for python in pythons] for seed in SEEDS]
    rates = [
        sum(report["min_ess"] for report in reports) / sum(report["cpu_seconds"] for report in reports)
        for reports in zip(*rounds, strict=True)
    ]
    for python, rate in zip(pythons, rates, strict=True):
        version = subprocess.check_output([python, "--version"], text=True).strip()
        print(f"{version}: {rate:,.0f} effective samples per CPU second, {rate / rates[0]:.2f} of the first")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        compare([str(Path(each).absolute()) for each in sys.argv[1:]], demo(Path(scratch)))
