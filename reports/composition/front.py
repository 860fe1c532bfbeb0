"""The first page: what a reader with two minutes must know."""

from collections.abc import Iterator

from assessment.methods.presenting import advising
from assessment.methods.presenting.display import Fact, measured
from reports.assembly import Assembly, Part
from reports.composition.gallery import Gallery
from reports.document import Notice
from reports.models import Report, ReportPart
from sampling.language import Text, say
from sampling.models import WeightBasis

#: Advice normally rests on data that ends a year or two before the year it is for.
_USUAL_LAG_YEARS = 2


def advice(assembly: Assembly) -> Text:
    parts, rules = assembly.parts, {part.as_assessed.rule for part in assembly.parts}
    stocks = say("these stocks together") if len(parts) > 1 else say("the stock “{name}”", name=parts[0].stock.name)
    words = {
        "rule": rules.pop().opening if len(rules) == 1 else say("Under each stock's rule"),
        "stocks": stocks,
        "year": assembly.year,
        "limit": assembly.limit,
        "unit": assembly.weight_basis.unit,
    }
    if assembly.historical:
        total = say(
            "{rule}, the catch from {stocks} in {year} should have been no more than {limit:amount} {unit}.", **words
        )
    elif assembly.limit:
        total = say("{rule}, the catch from {stocks} in {year} should be no more than {limit:amount} {unit}.", **words)
    else:
        total = say("{rule}, there should be no catch from {stocks} in {year}.", **words)
    shares = [
        say("at most {limit:amount} t from “{name}”", limit=part.limit, name=part.stock.name)
        if part.limit
        else say("none from “{name}”", name=part.stock.name)
        for part in parts
    ]
    return (
        Text.joined([total, say("Of that, {shares}.", shares=Text.joined(shares, "; "))]) if len(parts) > 1 else total
    )


def facts(assembly: Assembly) -> list[Fact]:
    """Of a single stock, in the report's weight basis."""
    (part,) = assembly.parts
    return advising.facts(part.as_reported, part.unit)


def notices(assembly: Assembly) -> Iterator[Notice]:
    last = min(part.last_year for part in assembly.parts)
    indexed = [part.as_assessed.index_years for part in assembly.parts]
    last_index = min((max(years) for years in indexed if years), default=last)
    now = max(assembly.year, assembly.created_at.year)
    if assembly.simulated:
        text = say("These figures come from a simulation. They do not describe a real fishery.")
        yield Notice(label=say("Simulated data"), text=text)
    if assembly.historical:
        text = say("The data ends in {year}. This is not advice for today's fishery.", year=last)
        yield Notice(label=say("Historical data"), text=text)
    elif now - last > _USUAL_LAG_YEARS:
        text = say("The data ends in {year}. The stock may have changed since.", year=last)
        yield Notice(label=say("Old data"), text=text)
    elif now - last_index > _USUAL_LAG_YEARS:
        text = say(
            "The last index value is from {year}; after that the stock is followed by catch alone.", year=last_index
        )
        yield Notice(label=say("Old data"), text=text)
    if not assembly.historical and assembly.year > last + 1:
        text = say(
            "The limit and its risks are worked out from {first} on. If more than the limit is caught before {year}, "
            "the risks are higher than stated.",
            first=last + 1,
            year=assembly.year,
        )
        yield Notice(label=say("Gap in the catch"), text=text)
    if failed := [check.title for part in assembly.parts for check in part.advice.result.failed_checks]:
        text = say(
            "The results are less sure than they look, since the assessment failed these checks: {names}. See “Quality "
            "of the assessment”.",
            names=Text.joined(list(dict.fromkeys(failed)), "; "),
        )
        yield Notice(label=say("Caution"), text=text)
    if converted := [part.conversion for part in assembly.parts if part.conversion]:
        yield Notice(label=say("Converted weights"), text=Text.joined(converted))
    if assembly.correction:
        yield Notice(label=say("Correction"), text=assembly.correction)


def change(assembly: Assembly, gallery: Gallery) -> Text:
    stocks = [part.stock for part in assembly.parts]
    before = Report.objects.filter(parts__stock__in=stocks, year__lte=assembly.year).first()
    if before is None:
        return say("There is no earlier report to compare with.")
    if before.is_withdrawn:
        return say("The last report, for {year}, was withdrawn, so no comparison is made.", year=before.year)
    then = {each.stock_id: each for each in before.parts.all()}
    stocks_then = [
        _biomass(part, then[part.stock.pk], len(stocks) > 1) for part in assembly.parts if part.stock.pk in then
    ]
    return Text.joined([_limit(assembly, before, gallery), *stocks_then])


def _limit(assembly: Assembly, before: Report, gallery: Gallery) -> Text:
    words = {"year": before.year, "limit": measured(before.catch_limit_t, WeightBasis(before.weight_basis).unit)}
    if (before.slug, before.weight_basis) != (assembly.slug, assembly.weight_basis):
        return say("The last report gave {limit} for {year}, for other stocks or in another weight.", **words)
    if not before.catch_limit_t:
        return say("The last report advised no catch in {year}.", **words)
    share = assembly.limit / before.catch_limit_t - 1
    gallery.quote(assembly.slug, limit_change=share)
    if abs(share) < 0.005:
        return say("The limit is the same as in the last report ({limit} for {year}).", **words)
    if share > 0:
        return say(
            "The limit is {share:.0%} higher than in the last report ({limit} for {year}).", share=share, **words
        )
    return say("The limit is {share:.0%} lower than in the last report ({limit} for {year}).", share=-share, **words)


def _biomass(part: Part, then: ReportPart, is_named: bool) -> Text:
    text = say(
        "B/Bmsy was then put at {before:.2f} in {first}, and is now put at {after:.2f} in {last}.",
        before=then.b_bmsy,
        first=then.last_data_year,
        after=part.as_assessed.b_bmsy.value,
        last=part.last_year,
    )
    if then.method != part.advice.method.name:
        models = {"before": then.run.analysis.method.title, "after": part.advice.method.title}
        text = Text.joined([text, say("The model has changed, from “{before}” to “{after}”.", **models)])
    return say("{name}: {message}", name=part.stock.name, message=text) if is_named else text
