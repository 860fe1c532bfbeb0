import os
import shlex
from argparse import ArgumentParser
from typing import Any

from django.conf import settings

from assessment.methods.presenting import terminal
from assessment.models import Analysis, Run, Stock
from assessment.services.execution import analyses_in_order, bring_up_to_date
from monitoring import demo, home, supervisor
from monitoring.demo import background
from monitoring.installation import database_place, initialise
from monitoring.management import base
from monitoring.management.commands import serve
from monitoring.security.secret import require_secret
from monitoring.summaries import refresh_all
from sampling.language import Text, say
from sampling.tables import BadInput


class Command(serve.Command):
    summary = say("Load the example data, assess it, publish the advice and serve it")

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        base.add_option(
            parser, "--no-serve", say("run every analysis, publish the advice and stop"), action="store_true"
        )

    def run(self, **options: Any) -> None:
        if not options["no_serve"]:
            supervisor.require_posix()
            require_secret(may_generate=True)
            supervisor.require_free_port(options["host"], options["port"])
        self.progress(say("Preparing the database in {place}", place=database_place()))
        initialise()
        # Whatever is in the demo's own folder was put there to try things out.
        is_own_folder = home.demo_folder().resolve() == settings.HOME and not os.environ.get("DATABASE_URL")
        if not is_own_folder and demo.holds_other_data():
            raise BadInput(
                say(
                    "the database in {place} holds data that is not the demo's; use “manzua serve” for it, "
                    "or give the demo an empty MANZUA_HOME",
                    place=database_place(),
                )
            )
        for stock in demo.load(self.progress) if options["no_serve"] else [demo.load_green()]:
            self._assess_and_publish(stock, in_full=options["no_serve"])
        if demo.has_red_report():
            demo.add_limits_and_targets()
            refresh_all()

        self.tell("", say("Accounts (user name and password; the passwords are new at every start):"))
        self.tell(*(f"  {role.value:<14} {password}" for role, password in demo.reset_accounts().items()), "")
        self.tell(
            say(
                "To use other commands on the demo: export MANZUA_HOME={folder}", folder=shlex.quote(str(settings.HOME))
            )
        )
        if not options["no_serve"]:
            if not demo.is_finished():
                self.tell(say("The workers now prepare the simulated red lobster. The site shows their progress."))
            with background.kept_going():
                self.serve(options["host"], options["port"])

    def _assess_and_publish(self, stock: Stock, *, in_full: bool) -> None:
        """Unless `in_full`, what the report does not need is left to the workers."""
        analyses = analyses_in_order(stock, self.progress)
        runs = [self._assess(each) for each in analyses if in_full or demo.is_reported(each)]
        if not stock.report_parts.exists():
            self.progress(say("Publishing the report"))
            demo.publish_first_report(runs)

    def _assess(self, analysis: Analysis) -> Run:
        stock = analysis.stock
        self.progress(say("Assessing {stock}", stock=Text.joined([stock.name, analysis.title], ": ")))
        run = bring_up_to_date(analysis, self.progress)
        if run.result is None:
            self.fail(base.FAULT, run.message)
        if analysis.method.gives_advice:
            headline = terminal.headline(run.summary) if run.summary else ()
            self.tell("", stock.name, *terminal.failures(run.result), *headline)
        return run
