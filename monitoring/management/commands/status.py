from argparse import ArgumentParser
from textwrap import indent
from typing import Any

from django.conf import settings

from monitoring import home
from monitoring.management import base
from reports.models import Report, ReportPart
from reports.selectors import current_parts, reports_of
from sampling.language import say


class Command(base.Command):
    summary = say("Show the latest published advice for each stock")

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_json_option(parser)

    def run(self, **options: Any) -> None:
        if home.demo_folder().resolve() == settings.HOME:
            self.remark(say("This is the demo's data, in {folder}.", folder=str(settings.HOME)))
        parts = current_parts()
        if options["json"]:
            self.tell_json({"stocks": [_entry(part) for part in parts]})
            return
        if not parts:
            was_any = Report.objects.exists()
            self.tell(say("No advice stands at present.") if was_any else say("No advice has been published yet."))
        for report in reports_of(parts):
            document = report.document
            lines = (document.advice, document.status, *(f"{each.label}: {each.text}" for each in document.notices))
            self.tell(f"{report.slug} · {document.imprint}", *(indent(str(line), "  ") for line in lines))


def _entry(part: ReportPart) -> dict[str, Any]:
    """The limit is the stock's own, in its own weight basis, also where the report covers several."""
    names = ("method", "last_data_year", "b_bmsy", "f_fmsy", "catch_limit_t", "weight_basis")
    own = {name: getattr(part, name) for name in names}
    report = part.report
    shared = {"year": report.year, "version": report.version, "report": str(report)}
    return {"slug": part.stock.slug, "simulated": report.simulated, **own, **shared}
