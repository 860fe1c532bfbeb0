"""One stock's way from MSY to its limit, and the other catches that could be chosen."""

from assessment.methods.presenting import advising
from assessment.methods.presenting.display import TextTable, measured
from reports.assembly import Part
from reports.composition.gallery import Gallery
from reports.document import Figure, Section
from sampling.language import Text, say


def tables_of(part: Part, *names: str) -> list[TextTable]:
    tables = part.advice.summary.tables
    return [tables[name] for name in names if name in tables]


def main_figures(part: Part, gallery: Gallery) -> list[Figure]:
    catch = gallery.add(f"catch-{part.advice.run.pk}", advising.CATCH, part.as_reported, part.unit)
    return [catch, *gallery.of_run(part.advice, *part.as_assessed.contents.status_figures)]


def steps(part: Part, heading: Text, gallery: Gallery) -> Section:
    contents = part.as_assessed.contents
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
            Text.joined([part.as_assessed.rule.explanation, proposal]),
            *([converted] if part.conversion else []),
        ],
        tables=tables_of(part, *contents.steps, *contents.sensitivities),
    )


def options(part: Part, heading: Text, gallery: Gallery) -> Section:
    terms = say(
        "Bmsy is the size of stock that gives the maximum sustainable yield. Overfishing is taking a larger share of "
        "the stock than gives that yield."
    )
    tables = tables_of(part, *part.as_assessed.contents.options)
    nothing = say("This model does not work out the risks of other catches.")
    figures = gallery.of_run(part.advice, *part.as_assessed.contents.option_figures)
    return Section(heading=heading, paragraphs=[terms if tables else nothing], figures=figures, tables=tables)
