from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from assessment.services.stocks import find_stock, import_for_stock
from monitoring.management import base
from sampling.importers import IMPORTERS, ImportOptions, Outcome, import_file
from sampling.language import Text, say
from sampling.models import WeightBasis

_TOTALS = {"tonnes": say("Tonnes"), "values": say("Values")}


class Command(base.Command):
    summary = say("Import a file, all or nothing")

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_option(parser, "kind", say("what the file holds"), choices=list(IMPORTERS))
        base.add_option(parser, "file", say("a CSV file or workbook"), type=Path)
        base.add_option(parser, "--dry-run", say("check the file and count, but save nothing"), action="store_true")
        base.add_json_option(parser)
        base.add_option(parser, "--stock", say("the stock that is to use the data"))
        base.add_option(parser, "--species", say("the species' FAO code or name"), default="")
        base.add_option(parser, "--series", say("the name of the series to create or update"), default="")
        base.add_option(parser, "--source", say("who produced the figures, as reports should credit them"), default="")
        base.add_option(
            parser, "--weight-basis", say("how the catch is weighed"), choices=WeightBasis.values, default=""
        )
        base.add_option(parser, "--unit", say("t or kg for catch; any text for an index"), default="")
        base.add_option(parser, "--sum-areas", say("add up the catch of a file's several areas"), action="store_true")
        base.add_option(parser, "--simulated", say("mark it as simulated"), action="store_true")
        base.add_read_options(parser)

    def run(self, **options: Any) -> None:
        passed_on = ("species", "series", "source", "weight_basis", "unit", "sum_areas", "simulated", "dry_run")
        given = ImportOptions(read=base.read_options(options), **{name: options[name] for name in passed_on})
        if options["stock"]:
            outcome = import_for_stock(find_stock(options["stock"]), options["kind"], options["file"], given)
        else:
            outcome = import_file(options["kind"], options["file"], given)
        if options["json"]:
            self.tell_json(outcome.model_dump(mode="json"))
        else:
            self._describe(outcome, options["dry_run"])

    def _describe(self, outcome: Outcome, dry_run: bool) -> None:
        counts = outcome.model_dump(include={"read", "created", "updated", "unchanged", "skipped"})
        self.tell(
            say(
                "Rows read: {read:,}. Created: {created:,}. Updated: {updated:,}. Unchanged: {unchanged:,}. "
                "Skipped: {skipped:,}.",
                **counts,
            ),
            say("Series: {names}", names=[str(series) for series in outcome.series]),
        )
        for kind, totals in outcome.totals.items():
            self.tell(*(f"{_TOTALS[kind]}, {name}: {Text.of(total, ',.10g')}" for name, total in totals.items()))
        self.remark(*outcome.warnings)
        if dry_run:
            self.tell(say("This was a dry run: nothing was saved."))
