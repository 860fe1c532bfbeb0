"""The public page and its files. They take no filter but the choice of real or simulated data, which share nothing."""

from dataclasses import dataclass
from datetime import date

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.views.decorators.http import require_safe

from assessment.methods.presenting.display import TextTable
from reports.compliance import release
from reports.compliance.counting import KINDS
from reports.compliance.ranges import Range
from reports.disclosure import FEWEST_CONTRIBUTORS
from sampling.downloads import download
from sampling.language import Text, active_language, say
from sampling.models import Regulation
from sampling.tables.writer import Format, write_table

_FIGURES = {
    "undersized": say("Undersized"),
    "berried": say("Berried females"),
    "banned_gear": say("Banned gear"),
}
_STATE_AND_YEAR = [say("Year"), say("State (UF)")]


@dataclass(frozen=True)
class _Shown:
    rows: list[release.Row]
    as_of: date | None
    simulated: bool
    has_other_source: bool


@require_safe
def page(request: HttpRequest) -> HttpResponse:
    shown = _shown(request)
    table = TextTable(
        caption=say("Shares in the sampled landings, by state and year"),
        headers=[*_STATE_AND_YEAR, *_FIGURES.values()],
        rows=[
            [Text.of(row.year), Text.of(row.state), *(_in_words(row.ranges.get(name)) for name in _FIGURES)]
            for row in shown.rows
        ],
        numeric=[2, 3, 4],
        note=say("A dash is a figure that is withheld, or for which there is no rule or no sample. It is not a zero."),
    )
    context = {"table": table, "caveats": _caveats(), "fewest": FEWEST_CONTRIBUTORS}
    return render(request, "reports/compliance.html", context | vars(shown))


@require_safe
def table_file(request: HttpRequest, form: Format) -> HttpResponseBase:
    shown = _shown(request)
    labels = {say("Counted on"): shown.as_of, say("Note"): Text.joined(_caveats())}
    labels |= {say("Simulated data"): say("yes")} if shown.simulated else {}
    ends = [(say("{name}, from (%)", name=name), say("{name}, to (%)", name=name)) for name in _FIGURES.values()]
    headers = [*_STATE_AND_YEAR, *(header for pair in ends for header in pair), *labels]
    rows = [
        [
            row.year,
            row.state,
            *(end for name in _FIGURES for end in row.ranges.get(name, (None, None))),
            *labels.values(),
        ]
        for row in shown.rows
    ]
    name = f"compliance{'-simulated' * shown.simulated}"
    return download(name, form, lambda file: write_table(file, form, headers, rows, active_language()))


@require_safe
def as_json(request: HttpRequest) -> HttpResponse:
    shown = _shown(request)
    rows = [
        {"state": row.state, "year": row.year} | {name: _as_object(row.ranges.get(name)) for name in _FIGURES}
        for row in shown.rows
    ]
    notes = [str(caveat) for caveat in _caveats()]
    return JsonResponse({"simulated": shown.simulated, "as_of": shown.as_of, "notes": notes, "rows": rows})


def _shown(request: HttpRequest) -> _Shown:
    rows, as_of = release.published()
    sources, asked = {row.simulated for row in rows}, request.GET.get("source")
    simulated = asked == "simulated" if asked in ("real", "simulated") else sources == {True}
    return _Shown([row for row in rows if row.simulated == simulated], as_of, simulated, (not simulated) in sources)


def _caveats() -> list[Text]:
    caveats = [
        say(
            "These are sampled landings, not a census. Those who break the rules may avoid the samplers, so the true "
            "shares may be higher."
        ),
        say("The shares also follow how the sampling was divided among ports and gears."),
    ]
    if Regulation.objects.filter(kind__in=KINDS, checked=False).exists():
        caveats.append(say("Some of the rules were not checked against the legal text."))
    return caveats


def _in_words(shares: Range | None) -> Text:
    if shares is None:
        return Text.of("–")
    lower, upper = shares
    if lower == 0:
        return say("under {share:.0%}", share=upper / 100)
    return say("{share:.0%} or more", share=lower / 100) if upper == 100 else Text.of(f"{lower}–{upper}%")


def _as_object(shares: Range | None) -> dict[str, int] | None:
    return {"lower_percent": shares[0], "upper_percent": shares[1]} if shares else None
