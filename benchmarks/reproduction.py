"""How near new draws come to what `manzua reproduce` allows.

python benchmarks/reproduction.py BUNDLE.zip [--seeds 20]
"""

import argparse
import os
from pathlib import Path

import django


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bundle", type=Path)
    parser.add_argument("--seeds", type=int, default=20)
    options = parser.parse_args()
    os.environ["DJANGO_SETTINGS_MODULE"] = "monitoring.settings"
    django.setup()
    from reports.bundle import Bundle
    from reports.reproduction import limit_of, reproduce

    with options.bundle.open("rb") as file:
        bundle = Bundle.read(file)
    for seed in range(2, 2 + options.seeds):
        reruns = reproduce(bundle, lambda step: None, seed)
        found = [each for rerun in reruns for each in rerun.differences if each.after is not None]
        worst = max(found, key=lambda each: abs(each.after - each.before) / each.allowed)
        limit, agrees = limit_of(bundle, reruns), all(rerun.agrees is not False for rerun in reruns)
        print(
            f"seed {seed}: agrees {agrees}; of {len(found)} numbers the worst is {worst.name}, at "
            f"{abs(worst.after - worst.before) / worst.allowed:.0%} of its allowance; the limit moved "
            f"{limit.after / limit.before - 1:+.1%} of {limit.allowed / limit.before:.1%} allowed",
            flush=True,
        )


if __name__ == "__main__":
    main()
