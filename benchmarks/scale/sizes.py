"""Imports, snapshots and every page, at 200,000 specimens in 10,000 landings and at ten times that.

python benchmarks/scale/sizes.py [FOLDER]

It works on SQLite. Given a folder it keeps its databases there, and goes on from the last step that it finished.
"""

import json
import os
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from harness import MANZUA, Cost, measure, use_home

HERE, SIZES = Path(__file__).parent, ("small", "large")
IMPORTS = ("landings", "specimens")
STEPS = (
    *("set_up", "derived_tables", "add_analyses", "snapshots"),
    *("dashboard_sums", "public_shares", "cpue_fit", "publish"),
)
_ONLY_PREPARING = ("set_up", "add_analyses", "publish")
_SLOW_MS = 250


def build(folder: Path) -> dict[str, Cost]:
    """An import is timed as a whole command. A step's times leave out the start of its process."""
    use_home(folder / "home")
    measure(*MANZUA, "init")
    kept = folder / "costs.json"
    costs = json.loads(kept.read_text()) if kept.exists() else {}
    for name in (name for name in (*(f"import {kind}" for kind in IMPORTS), *STEPS) if name not in costs):
        print(f"{folder.name}: {name}", file=sys.stderr)
        if name in STEPS:
            output, cost = measure(sys.executable, HERE / "steps.py", folder, name)
            costs[name] = Cost(*json.loads(output), cost.peak_mb)
        else:
            costs[name] = measure(*MANZUA, *name.split(), folder / f"{name.split()[1]}.csv")[1]
        kept.write_text(json.dumps(costs))
    return {name: Cost(*cost) for name, cost in costs.items() if name not in _ONLY_PREPARING}


def visit_pages(folder: Path, pattern: str) -> list[dict[str, Any]]:
    return [json.loads(measure(sys.executable, HERE / "pages.py", folder / size, pattern)[0]) for size in SIZES]


def look_again(folder: Path, small: dict[str, Any], large: dict[str, Any]) -> None:
    """Other work can slow a page for a while, so quick ones that seem to grow are timed again at both sizes."""
    routes = {page.split()[0] for page in small if 1.5 * small[page]["ms"] < large[page]["ms"] < _SLOW_MS}
    for first, second in zip((small, large), visit_pages(folder, f"^({'|'.join(routes)})$"), strict=True):
        for page, visit in second.items():
            first[page]["ms"] = min(first[page]["ms"], visit["ms"])


def compare_pages(small: dict[str, Any], large: dict[str, Any]) -> None:
    for page in sorted(small, key=lambda page: large[page]["ms"] / small[page]["ms"]):
        few, many = small[page], large[page]
        marks = {
            "NOT SHOWN": {few["status"], many["status"]} != {200},
            "QUERIES DIFFER": few["queries"] != many["queries"],
            "OVER TWICE": many["ms"] > 2 * few["ms"],
        }
        print(
            f"{page:72} {few['ms']:5.0f} and {many['ms']:5.0f} ms, {many['ms'] / few['ms']:4.1f} times;",
            f"{few['queries']:3} and {many['queries']:3} queries; at first {many['first_ms']:5.0f} ms",
            *(mark for mark, applies in marks.items() if applies),
        )


def main(folder: Path) -> None:
    os.environ.pop("DATABASE_URL", None)
    if not (folder / "large" / "specimens.csv").exists():
        measure(sys.executable, HERE / "files.py", folder)
    small, large = (build(folder / size) for size in SIZES)
    for name in small:
        print(
            f"{name}: {large[name].processor_s / small[name].processor_s:.1f} times", small[name], large[name], sep="\n"
        )
    pages = visit_pages(folder, "")
    for _ in range(3):
        look_again(folder, *pages)
    compare_pages(*pages)


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        main(Path(sys.argv[1] if sys.argv[1:] else temporary).resolve())
