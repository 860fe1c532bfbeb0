from argparse import ArgumentParser
from typing import Any

from django.conf import settings

from monitoring import home
from monitoring.management import base
from reports.models import Report
from reports.selectors import current_reports
from sampling.language import say


class Command(base.Command):
    summary = say("Show the latest published advice for each stock")

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_json_option(parser)

    def run(self, **options: Any) -> None:
        if home.demo_folder().resolve() == settings.HOME:
            self.remark(say("This is the demo's data, in {folder}.", folder=str(settings.HOME)))
        reports = current_reports()
        if options["json"]:
            self.tell_json({"stocks": [_entry(report) for report in reports]})
            return
        if not reports:
            self.tell(say("No advice has been published yet."))
        for report in reports:
            document = report.document
            notices = (f"  {notice.label}: {notice.text}" for notice in document.notices)
            self.tell(
                f"{report.stock.slug} · {document.imprint}", f"  {document.advice}", f"  {document.status}", *notices
            )


def _entry(report: Report) -> dict[str, Any]:
    fields = ("simulated", "last_data_year", "b_bmsy", "f_fmsy", "catch_limit_t", "weight_basis", "year", "version")
    return {"slug": report.stock.slug} | {name: getattr(report, name) for name in fields}
