"""Words a report. Every sentence follows from the runs' numbers, but for the scientist's own commentary."""

from collections.abc import Callable, Iterator

from django.utils import timezone

from reports.assembly import Assembly, Part
from reports.composition import evidence, front, joint, limit, models, sizes
from reports.composition.gallery import Gallery
from reports.document import Document, Section
from sampling.language import Text, say

#: After the first page. Each words one stock's part under its heading.
_SECTIONS: tuple[tuple[Text, Callable[[Part, Text, Gallery], Section]], ...] = (
    (say("How the limit was set"), limit.steps),
    (say("Catch options and their risks"), limit.options),
    (say("Sizes, maturity and the closed season"), sizes.section),
    (say("Data and their gaps"), evidence.data),
    (say("Quality of the assessment"), evidence.quality),
    (say("Methods and assumptions"), evidence.methods),
)


def compose(assembly: Assembly) -> tuple[Document, Gallery]:
    gallery, parts = Gallery(assembly.simulated), assembly.parts
    is_joint, summary = len(parts) > 1, parts[0].advice.summary
    outlook = joint.outlook(parts) if is_joint else summary.outlook
    document = Document(
        title=Text.joined([part.stock.name for part in parts], " + "),
        imprint=say(
            "Catch advice for {year} · version {version} · published {date}",
            year=assembly.year,
            version=assembly.version,
            date=timezone.localdate(assembly.created_at),
        ),
        advice=front.advice(assembly),
        status=joint.status(parts) if is_joint else summary.reading,
        change=front.change(assembly, gallery),
        outlook=outlook if outlook and outlook.en else None,
        notices=[
            *front.notices(assembly),
            *models.notices(assembly),
            *([joint.notice(assembly, gallery)] if is_joint else []),
        ],
        facts=joint.facts(assembly) if is_joint else front.facts(assembly),
        figures=joint.figures(assembly, gallery) if is_joint else limit.main_figures(parts[0], gallery),
        sections=list(_sections(assembly, gallery)),
    )
    return document, gallery


def _sections(assembly: Assembly, gallery: Gallery) -> Iterator[Section]:
    parts = assembly.parts
    if assembly.commentary:
        yield Section(heading=say("The scientists' commentary"), paragraphs=[assembly.commentary])
    if len(parts) > 1:
        yield joint.section(assembly)
        for part in parts:
            yield Section(heading=part.stock.name, is_minor=True, figures=limit.main_figures(part, gallery))
    yield from models.sections(parts)
    for heading, word in _SECTIONS:
        if len(parts) == 1:
            yield word(parts[0], heading, gallery)
        else:
            yield Section(heading=heading)
            yield from (word(part, part.stock.name, gallery).model_copy(update={"is_minor": True}) for part in parts)
    citations = sorted({citation for run in assembly.runs for citation in run.analysis.method.citations})
    if citations:
        yield Section(heading=say("References"), items=[Text.of(citation) for citation in citations])
