"""Words a report from an approved production run."""

from django.utils import timezone

from assessment.methods.display import TextTable
from reports.document import Document, Figure, Notice, Section
from reports.models import Report
from sampling.language import Text, say

#: Advice normally rests on data that ends a year or two before the year it is for.
_USUAL_LAG_YEARS = 2
#: How the advice begins, and how the rule is explained.
_RULES = {
    "precautionary": (
        say("Under the precautionary rule"),
        say(
            "The precautionary rule (Kinas, Sant'Ana & Aragão 2020) starts from the largest catch that the stock could "
            "give year after year, and lowers it in three steps."
        ),
    ),
    "hockey_stick": (
        say("Under the hockey-stick rule"),
        say("The hockey-stick rule takes a fixed share of the stock, and a smaller share when the stock is low."),
    ),
}


def compose(report: Report) -> Document:
    run, stock = report.run, report.stock
    summary, method, inputs = run.summary, run.analysis.method, run.snapshot.inputs
    assert summary and run.result, "only a run with estimates can be approved"

    drawn, rule = method.charts_of(run.result), run.result.settings["rule"]

    def tables(*names: str) -> list[TextTable]:
        return [summary.tables[name] for name in names if name in summary.tables]

    def figures(*names: str) -> list[Figure]:
        return [
            Figure(name=name, title=method.charts[name].title, caption=method.charts[name].caption)
            for name in names
            if name in drawn
        ]

    return Document(
        title=stock.name,
        imprint=say(
            "Catch advice for {year} · version {version} · published {date}",
            year=report.year,
            version=report.version,
            date=timezone.localdate(report.published_at),
        ),
        advice=_advice(report, _RULES[rule][0]),
        status=summary.reading,
        outlook=summary.outlook,
        notices=_notices(report),
        facts=summary.facts,
        figures=figures("catch", "biomass", "fishing", "kobe"),
        sections=[
            Section(
                heading=say("How the limit was set"),
                paragraphs=[
                    Text.joined(
                        [
                            _RULES[rule][1],
                            say("The limit is a proposal: it has no legal force until the regulator adopts it."),
                        ]
                    )
                ],
                tables=tables("steps", "options", "scenarios"),
            ),
            Section(
                heading=say("Data"),
                paragraphs=[
                    say(
                        "Species: {species}. All weights are in {basis}.",
                        species=stock.species.scientific_name,
                        basis=inputs.weight_basis.text,
                    ),
                    *([stock.description] if stock.description.en else []),
                    *run.notes,
                ],
                tables=[inputs.sources_table()],
            ),
            Section(
                heading=say("Quality of the assessment"),
                paragraphs=_approval(report),
                figures=figures("index", "residuals", "retrospective-biomass", "priors"),
                tables=[TextTable.of_checks(run.result.checks), summary.tables["estimates"]],
            ),
            Section(
                heading=say("Method and assumptions"),
                paragraphs=[
                    say(
                        "{method}, version {version}; run {run}, on the data snapshot {snapshot}.",
                        method=method.title,
                        version=run.method_version,
                        run=run.pk,
                        snapshot=str(run.snapshot),
                    )
                ],
                items=list(method.assumptions),
                tables=tables("model", "changes"),
            ),
            Section(heading=say("References"), items=[Text.of(citation) for citation in method.citations]),
        ],
    )


def _advice(report: Report, rule: Text) -> Text:
    values = {
        "rule": rule,
        "stock": report.stock.name,
        "year": report.year,
        "limit": report.catch_limit_t,
        "unit": report.run.snapshot.inputs.unit,
    }
    if report.stock.historical:
        return say(
            "{rule}, the catch from the stock “{stock}” in {year} should have been no more than {limit:amount} {unit}.",
            **values,
        )
    return say(
        "{rule}, the catch from the stock “{stock}” in {year} should be no more than {limit:amount} {unit}.",
        **values,
    )


def _notices(report: Report) -> list[Notice]:
    notices = []
    if report.simulated:
        text = say("These figures come from a simulation. They do not describe a real fishery.")
        notices.append(Notice(label=say("Simulated data"), text=text))
    if report.stock.historical:
        text = say("The data ends in {year}. This is not advice for today's fishery.", year=report.last_data_year)
        notices.append(Notice(label=say("Historical data"), text=text))
    elif max(report.year, report.published_at.year) - report.last_data_year > _USUAL_LAG_YEARS:
        text = say("The data ends in {year}. The stock may have changed since.", year=report.last_data_year)
        notices.append(Notice(label=say("Old data"), text=text))
    if report.run.result and (failed := report.run.result.failed_checks):
        text = say(
            "Checks that the assessment failed: {count}. See “Quality of the assessment” for why it was approved.",
            count=len(failed),
        )
        notices.append(Notice(label=say("Caution"), text=text))
    if report.correction:
        notices.append(Notice(label=say("Correction"), text=Text.of(report.correction)))
    return notices


def _approval(report: Report) -> list[Text]:
    review = report.run.review
    if review.by is None:
        return [say("This is a demonstration: it was approved automatically, and no scientist has reviewed it.")]
    paragraphs = [say("A scientist approved this assessment on {date}.", date=timezone.localdate(review.made_at))]
    if report.run.result and report.run.result.failed_checks:
        paragraphs.append(say("Reason for approving despite a failed check: {reason}", reason=review.comment))
    return paragraphs
