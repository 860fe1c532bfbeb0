import shlex
from argparse import ArgumentParser
from datetime import date
from pathlib import Path
from typing import Any

from assessment.simulator import Scenario, simulate
from assessment.simulator.scenario import FIRST_SURVEY_YEAR, PORTS
from monitoring.management import base
from sampling.language import say
from sampling.models.series import this_year
from sampling.tables import BadInput, Problem

#: Each option's meaning and range.
_SIZES = {
    "seed": (say("the same seed gives the same files"), 0, 2**32),
    "survey_years": (say("years of port sampling"), 1, 100),
    "boats": (say("boats in the fleet; the stock's size follows"), 20, 50_000),
    "ports": (say("ports"), 1, len(PORTS)),
    "landings": (say("interviews in each port, month and gear"), 1, 10**6),
    "lobsters": (say("lobsters measured in a sample"), 1, 5000),
}


class Command(base.Command):
    summary = say("Write the files of a simulated fishery, with its truth")
    needs_database = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_option(parser, "folder", say("a new or empty folder"), type=Path, metavar="DIR")
        base.add_option(
            parser, "--last-year", say("the last year (default: last year)"), type=int, default=this_year() - 1
        )
        for name, (meaning, _, _) in _SIZES.items():
            default = getattr(Scenario, name)
            explanation = say("{meaning} (default: {default})", meaning=meaning, default=default)
            base.add_option(parser, f"--{name.replace('_', '-')}", explanation, type=int, default=default)

    def run(self, **options: Any) -> None:
        folder, last_year = options["folder"], options["last_year"]
        ranges = {"last_year": (FIRST_SURVEY_YEAR, this_year() - 1)} | {name: size[1:] for name, size in _SIZES.items()}
        ranges["survey_years"] = (1, last_year - FIRST_SURVEY_YEAR + 1)
        for name, (least, most) in ranges.items():
            if not least <= options[name] <= most:
                cause = say("it must be from {least} to {most}", least=least, most=most)
                raise BadInput(Problem(cause, f"--{name.replace('_', '-')}", value=str(options[name])))
        with base.writing_to(folder):
            folder.mkdir(parents=True, exist_ok=True)
            if any(folder.iterdir()):
                raise BadInput(Problem(say("this folder is not empty"), str(folder)))
            scenario = Scenario(until=date(last_year, 12, 31), **{name: options[name] for name in _SIZES})
            files = simulate(scenario).write(folder)
        self.tell(say("Simulated data. truth.csv holds the truth. To load the rest, for a stock marked as simulated:"))
        self.tell(*(f"  manzua import {kind} {shlex.quote(str(path))}" for kind, path in files.items()))
