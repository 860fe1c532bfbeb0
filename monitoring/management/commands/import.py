import time
from argparse import ArgumentParser
from dataclasses import replace
from pathlib import Path
from typing import Any

from assessment.services.stock_imports import import_for_stock
from assessment.services.stocks import find_stock
from monitoring.management import base
from sampling.importers import IMPORTERS, ImportOptions, Outcome, import_file
from sampling.importers.totals import counts_in_words, totals_in_words
from sampling.language import Text, say
from sampling.models import WeightBasis
from sampling.tables import BadInput, Problem
from sampling.tables.layout import plain

_PASSED_ON = (
    *("species", "series", "source", "weight_basis", "unit", "sum_areas", "existing", "review"),
    *("fill_down", "whole_years", "simulated", "dry_run"),
)
_SECONDS_BETWEEN_REPORTS = 3


class Command(base.Command):
    summary = say("Import a file, all or nothing")

    def add_arguments(self, parser: ArgumentParser) -> None:
        def option(name: str, explanation: Text, **details: Any) -> None:
            base.add_option(parser, name, explanation, **details)

        option(
            "kind", say("what the file holds: {kinds}", kinds=list(IMPORTERS)), choices=list(IMPORTERS), metavar="KIND"
        )
        option("file", say("a CSV file or workbook"), type=Path, metavar="FILE")
        option("--dry-run", say("check the file and count, but save nothing"), action="store_true")
        base.add_json_option(parser)
        base.add_read_options(parser)
        for name, metavar, explanation in (
            ("--column", "HEADER=NAME", say("the column that a header stands for; no name leaves it out. Remembered")),
            ("--value", "LIST:WORD=CODE", say("what a word stands for, such as gear:rede=gillnet. Remembered")),
            ("--set", "NAME=VALUE", say("one value for every row, for a column that the file lacks")),
        ):
            option(name, explanation, action="append", default=[], metavar=metavar)
        option(
            "--unit", say("for columns whose header names none, such as cm or kg; any text for an index"), default=""
        )
        option("--species", say("the species' FAO code or name"), default="")
        option("--fill-down", say("a row with no date continues the landing above"), action="store_true")
        explanation = say("what to do where the file differs from a stored record")
        option("--existing", explanation, choices=("replace", "keep", "add"), default="")
        explanation = say("which records wait for review (default: those with a warning)")
        option("--review", explanation, choices=("all", "none"), default="")
        option("--stock", say("the stock that is to use the catch or the index"))
        option("--series", say("the name of the series to create or update"), default="")
        option("--source", say("who produced the figures, as reports should credit them"), default="")
        option("--weight-basis", say("how the catch is weighed"), choices=WeightBasis.values, default="")
        option("--sum-areas", say("add up the catch of a file's several areas"), action="store_true")
        option("--whole-years", say("months that a file of exports lacks had none"), action="store_true")
        option("--simulated", say("mark it as simulated"), action="store_true")

    def run(self, **options: Any) -> None:
        given = _import_options(options)
        self._reported = time.monotonic()
        if options["stock"]:
            outcome = import_for_stock(find_stock(options["stock"]), options["kind"], options["file"], given)
        else:
            outcome = import_file(options["kind"], options["file"], given, progress=self._report)
        if options["json"]:
            self.tell_json(outcome.model_dump(mode="json"))
        else:
            self._describe(outcome, options["dry_run"])

    def _report(self, step: Text, share: float) -> None:
        if time.monotonic() - self._reported > _SECONDS_BETWEEN_REPORTS:
            self._reported = time.monotonic()
            self.progress(Text.joined([step, Text.of(share, ".0%")]))

    def _describe(self, outcome: Outcome, dry_run: bool) -> None:
        self.tell(counts_in_words(outcome))
        if outcome.series:
            self.tell(say("Series: {names}", names=[str(series) for series in outcome.series]))
        self.tell(*(f"{label}: {value}" for label, value in totals_in_words(outcome)))
        self.remark(*outcome.warnings)
        if dry_run:
            self.tell(say("This was a dry run: nothing was saved."))
        elif outcome.batch:
            self.tell(say("Saved. “manzua undo {number}” takes it back.", number=outcome.batch))


def _import_options(options: dict[str, Any]) -> ImportOptions:
    values: dict[str, dict[str, str]] = {}
    for word, code in _pairs(options, "value", r"LIST:WORD=CODE"):
        listed, _, written = word.partition(":")
        values.setdefault(listed, {})[plain(written.strip())] = code
    read = replace(
        base.read_options(options),
        columns={plain(header): name for header, name in _pairs(options, "column", "HEADER=NAME")},
        constants=dict(_pairs(options, "set", "NAME=VALUE")),
    )
    return ImportOptions(read=read, values=values, **{name: options[name] for name in _PASSED_ON})


def _pairs(options: dict[str, Any], name: str, form: str) -> list[tuple[str, str]]:
    pairs = []
    for text in options[name]:
        left, _, right = text.partition("=") if name == "set" else text.rpartition("=")
        if "=" not in text or not left or (":" in form and ":" not in left):
            raise BadInput(Problem(say("write it as {form}", form=form), f"--{name}", value=text))
        pairs.append((left.strip(), right.strip()))
    return pairs
