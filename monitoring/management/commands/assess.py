import sys
from argparse import ArgumentParser
from typing import Any

from assessment.methods.presenting import terminal
from assessment.methods.presenting.summarising import MODELS, TOPICS
from assessment.models import Analysis, Stock
from assessment.services.execution import analyses_in_order, bring_up_to_date
from assessment.services.stocks import find_stock
from assessment.services.usual_analyses import add_usual_analyses
from monitoring.management import base
from monitoring.summaries import refresh_all
from sampling.language import Text, say


class Command(base.Command):
    summary = say("Bring the analyses up to date now")

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_option(parser, "stock", say("only this stock"), nargs="?")
        base.add_option(parser, "--force", say("run again even if nothing has changed"), action="store_true")
        base.add_option(
            parser,
            "--add-biology",
            say("first add the usual biological analyses that the data can feed"),
            action="store_true",
        )
        base.add_option(
            parser,
            "--add-models",
            say("first add the other models of the stock that the data can feed"),
            action="store_true",
        )

    def run(self, **options: Any) -> None:
        stocks = [find_stock(options["stock"])] if options["stock"] else Stock.objects.all()
        topics = [*(TOPICS if options["add_biology"] else ()), *([MODELS] if options["add_models"] else ())]
        for stock in stocks if topics else ():
            analyses_in_order(stock, self.progress)
            added, skipped = add_usual_analyses(stock, topics=topics)
            for line in (say("Analyses added to {stock}: {count}.", stock=stock.slug, count=len(added)), *skipped):
                self.tell(line)
        analyses = [analysis for stock in stocks for analysis in analyses_in_order(stock, self.progress)]
        if not analyses:
            self.tell(say("There is nothing to assess. Add a stock with “manzua addstock”."))
        statuses = {self._assess(analysis, options["force"]) for analysis in analyses}
        refresh_all()
        if failures := statuses - {0}:
            sys.exit(min(failures))

    def _assess(self, analysis: Analysis, force: bool) -> int:
        self.progress(say("Assessing {stock}", stock=Text.joined([analysis.stock.name, analysis.title], ": ")))
        before = analysis.runs.first()
        run = bring_up_to_date(analysis, self.progress, force=force)
        self.tell(f"{analysis.stock.slug} · {analysis} · {run}")
        if before and before == run and not before.is_under_way:
            self.tell(say("Nothing has changed since this run."))
        if run.result is None:
            self.tell(run.message)
            return base.FAULT
        if run.snapshot.inputs.simulated:
            self.tell(say("Simulated data"))
        self.tell(*(terminal.headline(run.summary) if run.summary else ()), *terminal.failures(run.result), *run.notes)
        return 0 if run.has_estimates or not analysis.carries_limit else base.NOT_ESTIMABLE
