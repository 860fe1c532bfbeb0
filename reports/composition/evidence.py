"""What one stock's advice rests on: its data, its checks and its methods."""

from collections.abc import Iterator

from django.utils import timezone

from assessment.methods.presenting.display import TextTable
from assessment.models import Run
from assessment.models.inputs import Source
from reports.assembly import Part
from reports.composition.gallery import Gallery
from reports.composition.limit import tables_of
from reports.disclosure.shown import Shown
from reports.document import Section
from sampling.language import Text, say, year_spans


def data(part: Part, heading: Text, gallery: Gallery) -> Section:
    stock, outline = part.stock, part.advice.run.snapshot.outline
    sources = [source for each in (part.advice, *part.findings) for source in _sources(each.run)]
    distinct = [source for at, source in enumerate(sources) if source not in sources[:at]]
    species = say(
        "Species: {species}. It is assessed in {basis}.",
        species=stock.species.scientific_name,
        basis=part.weight_basis.text,
    )
    return Section(
        heading=heading,
        paragraphs=[species, *([stock.description] if stock.description.en else [])],
        items=list(dict.fromkeys(_gaps(part))),
        tables=[outline.model_copy(update={"sources": distinct}).sources_table()],
    )


def _sources(run: Run) -> Iterator[Source]:
    """A supplied table goes by its analysis, and not by the name of its file."""
    for source in run.snapshot.outline.sources:
        if source.kind == "supplied-table":
            yield source.model_copy(update={"name": run.analysis.title})
        else:
            yield source


def _gaps(part: Part) -> Iterator[Text]:
    if blind := set(part.catches) - part.as_assessed.index_years:
        yield say("No abundance index covers {years}.", years=year_spans(blind))
    if not part.stock.historical:
        yield say("No catch after {year} is counted. The projections begin in the next year.", year=part.last_year)
    yield from part.advice.run.notes
    for each in (part.advice, *part.findings):
        yield from each.notes


def quality(part: Part, heading: Text, gallery: Gallery) -> Section:
    contents, checks = part.as_assessed.contents, part.advice.result.checks
    return Section(
        heading=heading,
        paragraphs=[_approval(part.advice), *reason_for_approval(part.advice)],
        figures=gallery.of_run(part.advice, *contents.fit_figures),
        tables=[*([TextTable.of_checks(checks)] if checks else []), *tables_of(part, *contents.estimates)],
    )


def _approval(shown: Shown) -> Text:
    review = shown.run.review
    if review.by_id is None:
        return say("This is a demonstration: it was approved automatically, and no scientist has reviewed it.")
    return say("A scientist approved this assessment on {date}.", date=timezone.localdate(review.created_at))


def reason_for_approval(shown: Shown) -> Iterator[Text]:
    """Any other comment of a reviewer's stays with the staff."""
    review = shown.run.review
    if review.by_id and shown.result.failed_checks:
        yield say("Reason for approving despite a failed check: {reason}", reason=review.comment)


def methods(part: Part, heading: Text, gallery: Gallery) -> Section:
    shown = [part.advice, *part.beside, *part.findings]
    runs = dict.fromkeys([*(each.run for each in shown), *(run for each in shown for run in each.upstream)])
    listed = TextTable(
        caption=say("Runs behind this report"),
        headers=[say("Analysis"), say("Run"), say("Version of the method"), say("Data snapshot")],
        rows=[[run.analysis.title, *map(Text.of, (run.pk, run.method_version, str(run.snapshot)))] for run in runs],
        numeric=[1, 2],
        note=say("The report's bundle has their settings and versions, and “manzua reproduce” reruns it."),
    )
    assumptions = (
        say("{name}: {message}", name=each.method.title, message=Text.joined(each.method.assumptions))
        for each in shown
        if each.method.assumptions
    )
    return Section(
        heading=heading,
        items=list(dict.fromkeys(assumptions)),
        tables=[*tables_of(part, *part.as_assessed.contents.set_up), listed],
    )
