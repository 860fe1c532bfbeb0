"""One stock's way from MSY to its limit, and the other catches that could be chosen."""

from assessment.methods.display import TextTable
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
    return gallery.of_run(part.advice, "catch", "biomass", "fishing", "kobe")


def steps(part: Part, heading: Text, gallery: Gallery) -> Section:
    proposal = say("The limit is a proposal: it has no legal force until the regulator adopts it.")
    return Section(
        heading=heading,
        paragraphs=[Text.joined([_RULES[part.advice.result.settings["rule"]], proposal])],
        tables=tables_of(part, "steps", "scenarios"),
    )


def options(part: Part, heading: Text, gallery: Gallery) -> Section:
    terms = say(
        "Bmsy is the size of stock that gives the maximum sustainable yield. Overfishing is taking a larger share of "
        "the stock than gives that yield."
    )
    return Section(heading=heading, paragraphs=[terms], tables=tables_of(part, "options"))
