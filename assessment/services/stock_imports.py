"""Importing a file as one stock's catch or index."""

from dataclasses import replace
from pathlib import Path

from assessment.models import Stock
from assessment.services.stocks import link_series
from sampling.importers import ImportOptions, Outcome, import_file
from sampling.importers.job import Job
from sampling.language import say
from sampling.tables import BadInput


def import_for_stock(stock: Stock, kind: str, path: Path, options: ImportOptions) -> Outcome:
    """Import a file as this stock's data: in its species and weight basis, and into its series unless told another."""
    if kind not in ("catch", "index"):
        raise BadInput(say("--stock is for catch and index; other records go to every stock of their species"))
    links = stock.catch_links if kind == "catch" else stock.index_links
    names = sorted(set(links.filter(series__derivation="").values_list("series__name", flat=True)))
    if options.species or (kind == "catch" and options.weight_basis not in ("", stock.weight_basis)):
        raise BadInput(say("--stock already gives the species and the weight basis"))
    own = replace(
        options,
        species=stock.species.code,
        weight_basis=stock.weight_basis if kind == "catch" else options.weight_basis,
        default_series=names[0] if len(names) == 1 else stock.slug,
        simulated=options.simulated or stock.simulated,
    )

    def link(job: Job) -> None:
        for series in job.outcome.series:
            if len(names) > 1 and series.name == stock.slug and not options.series:
                raise BadInput(say("the stock has several series ({names}); choose one with --series", names=names))
            is_another_stocks = series.name not in names and links.model.objects.filter(series=series.pk).exists()
            if is_another_stocks and (job.outcome.created or job.outcome.updated):
                cause = say(
                    "this would alter “{name}”, which another stock uses; name a new series with --series",
                    name=series.name,
                )
                raise BadInput(cause)
            link_series(stock, series, job.save)

    return import_file(kind, path, own, then=link)
