from argparse import ArgumentParser
from typing import Any

from assessment.models import Stock
from assessment.services.stocks import create_stock
from monitoring.management import base
from sampling.importers.vocabularies import find_species
from sampling.language import say
from sampling.models import WeightBasis


class Command(base.Command):
    summary = say("Add a stock, to be assessed with the production model")

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_option(parser, "slug", say("a short name for commands and addresses, such as argus-ne"))
        base.add_option(parser, "--species", say("the species' FAO code or name"), required=True)
        base.add_option(
            parser, "--weight-basis", say("how the catch is weighed"), choices=WeightBasis.values, required=True
        )
        base.add_option(parser, "--name", say("its name in Portuguese (default: the species')"))
        base.add_option(parser, "--name-en", say("its name in English"))
        base.add_option(parser, "--historical", say("mark it as historical"), action="store_true")
        base.add_option(parser, "--simulated", say("mark it as simulated"), action="store_true")

    def run(self, **options: Any) -> None:
        species = find_species(options["species"])
        stock = Stock(
            slug=options["slug"],
            species=species,
            weight_basis=options["weight_basis"],
            name_pt=options["name"] or options["name_en"] or species.name_pt.capitalize(),
            name_en=options["name_en"] or options["name"] or species.name_en.capitalize(),
            historical=options["historical"],
            simulated=options["simulated"],
        )
        create_stock(stock)
        self.tell(say("Added. Give it data with: manzua import catch FILE --stock {slug}", slug=stock.slug))
