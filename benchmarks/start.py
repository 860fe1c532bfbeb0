"""How long a trivial `manzua fit` takes from a new process, beside importing NumPy and pandas.

python benchmarks/start.py
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import pandas as pd

DEMO = Path(__file__).parent.parent / "monitoring" / "demo" / "laevicauda"
ROUNDS = 9


def seconds(*command: str | Path) -> float:
    started = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True, env=os.environ | {"PYTHONDONTWRITEBYTECODE": ""})
    return time.perf_counter() - started


def measure(effort: Path) -> None:
    """The two take turns, so that a busy moment slows both. The first round only warms the disk."""
    fit = (Path(sys.executable).with_name("manzua"), "fit", "equilibrium", f"--input=effort={effort}")
    imports = (sys.executable, "-c", "import numpy, pandas")
    rounds = [(seconds(*fit), seconds(*imports)) for _ in range(1 + ROUNDS)][1:]
    ours, baseline = map(median, zip(*rounds, strict=True))
    print(f"manzua fit equilibrium: {ours:.2f} s; import numpy, pandas: {baseline:.2f} s; {ours / baseline:.1f} times")


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        totals = pd.read_csv(DEMO / "catch_effort.csv").groupby("year")[["tail_weight_kg", "trap_days"]].sum()
        path = Path(folder, "effort.csv")
        totals.set_axis(["catch", "effort"], axis="columns").to_csv(path)
        measure(path)
