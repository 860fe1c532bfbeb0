"""One stock's way from MSY to its limit, and the other catches that could be chosen."""

from assessment.methods.presenting.display import TextTable, measured
from reports.assembly import Part
from reports.composition.gallery import Gallery
from reports.document import Figure, Section
from sampling.language import Text, say

_RULES = {
    "precautionary": say(
        "The precautionary rule (Kinas, Sant'Ana & Aragão 2020) starts from the largest catch that the stock could "
        "give year after year, and lowers it in three steps."
    ),
    "hockey_stick": say(
        "The hockey-stick rule takes a fixed share of the stock, and a smaller share when the stock is low."
    ),
}


def tables_of(part: Part, *names: str) -> list[TextTable]:
    tables = part.advice.summary.tables
    return [tables[name] for name in names if name in tables]


def main_figures(part: Part, gallery: Gallery) -> list[Figure]:
    catch = gallery.add(f"catch-{part.advice.run.pk}", part.advice.method.charts["catch"], part.converted, part.unit)
    return [catch, *gallery.of_run(part.advice, "biomass", "fishing", "kobe")]


def steps(part: Part, heading: Text, gallery: Gallery) -> Section:
    proposal = say("The limit is a proposal: it has no legal force until the regulator adopts it.")
    converted = say(
        "These steps and the catch options are in {given}. Times {factor:.4g}, the limit is {limit}.",
        given=part.weight_basis.text,
        factor=part.factor,
        limit=measured(part.limit, part.unit),
    )
    return Section(
        heading=heading,
        paragraphs=[
            Text.joined([_RULES[part.advice.result.settings["rule"]], proposal]),
            *([converted] if part.conversion else []),
        ],
        tables=tables_of(part, "steps", "scenarios"),
    )


def options(part: Part, heading: Text, gallery: Gallery) -> Section:
    terms = say(
        "Bmsy is the size of stock that gives the maximum sustainable yield. Overfishing is taking a larger share of "
        "the stock than gives that yield."
    )
    return Section(heading=heading, paragraphs=[terms], tables=tables_of(part, "options"))
