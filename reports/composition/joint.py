"""A limit that covers several stocks."""

from assessment.methods.presenting.display import Fact, TextTable, labelled, measured
from reports.assembly import Assembly, Part
from reports.composition import joint_charts
from reports.composition.gallery import Gallery
from reports.document import Figure, Notice, Section
from sampling.language import Text, say


def status(parts: list[Part]) -> Text:
    lines = [say("{name}: {message}", name=part.stock.name, message=part.advice.summary.reading) for part in parts]
    return Text.joined(lines, "\n")


def facts(assembly: Assembly) -> list[Fact]:
    own = [
        Fact(
            label=part.stock.name,
            value=Text.joined([Text.of(part.limit, "amount"), assembly.weight_basis.unit]),
            detail=say(
                "B/Bmsy {b:.2f}; F/Fmsy {f:.2f}", b=part.as_assessed.b_bmsy.value, f=part.as_assessed.f_fmsy.value
            ),
        )
        for part in assembly.parts
    ]
    return [_limit_fact(assembly), *(own if len(own) < 4 else ())]


def _limit_fact(assembly: Assembly) -> Fact:
    unit, year = assembly.weight_basis.unit, min(part.last_year for part in assembly.parts)
    catches = [part.catches[year] for part in assembly.parts if year in part.catches]
    detail = say("Catch in {year}: {catch}", year=year, catch=measured(sum(catches), unit))
    return Fact(
        label=say("Proposed catch limit"),
        value=Text.joined([Text.of(assembly.limit, "amount"), unit]),
        detail=detail if len(catches) == len(assembly.parts) else Text.of(""),
    )


def outlook(parts: list[Part]) -> Text:
    outlooks = [(part.stock.name, part.advice.summary.outlook) for part in parts]
    lines = [say("{name}: {message}", name=name, message=text) for name, text in outlooks if text]
    return Text.joined(lines, "\n")


def notice(assembly: Assembly, gallery: Gallery) -> Notice:
    """Boats do not choose the mix of stocks, so the total can be kept while one stock is overfished."""
    lines = [say("It protects a stock only if the catch from that stock stays within its own part.")]
    year = min(part.last_year for part in assembly.parts)
    catches = [part.catches.get(year) for part in assembly.parts]
    if None not in catches and (total := sum(filter(None, catches))):
        for part, catch in zip(assembly.parts, catches, strict=True):
            if (expected := assembly.limit * (catch or 0) / total) > 1.05 * part.limit:
                gallery.quote(part.stock.slug, catch_at_last_mix_t=expected)
                lines.append(
                    say(
                        "With the mix of {year}, {catch} of it would come from “{stock}”, more than its part.",
                        year=year,
                        catch=measured(expected, part.unit),
                        stock=part.stock.name,
                    )
                )
    return Notice(label=say("Joint limit"), text=Text.joined(lines))


def section(assembly: Assembly) -> Section:
    rows = [
        [
            part.stock.name,
            measured(part.as_assessed.limit, part.weight_basis.unit),
            Text.of(part.factor, ".4g"),
            Text.of(part.limit, "amount"),
        ]
        for part in assembly.parts
    ]
    table = TextTable(
        caption=say("The sum of the stocks' limits"),
        headers=[say("Stock"), say("Its own limit"), say("Factor"), labelled(say("Part"), assembly.weight_basis.unit)],
        rows=[*rows, [say("Total"), Text.of(""), Text.of(""), Text.of(assembly.limit, "amount")]],
        numeric=[1, 2, 3],
        note=say("The parts are added before they are rounded."),
    )
    return Section(heading=say("Stock by stock"), tables=[table])


def figures(assembly: Assembly, gallery: Gallery) -> list[Figure]:
    unit = assembly.weight_basis.unit
    return [gallery.add(name, chart, assembly, unit) for name, chart in joint_charts.CHARTS.items()]
