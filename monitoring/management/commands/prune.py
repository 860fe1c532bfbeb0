from argparse import ArgumentParser
from datetime import timedelta
from typing import Any

from django.contrib.sessions.backends.db import SessionStore
from django.utils import timezone

from assessment.services.pruning import prune, superseded_runs
from monitoring.management import base
from sampling.language import say
from sampling.tables import BadInput

_MOST_DAYS = 36_500


class Command(base.Command):
    summary = say("Delete superseded runs that nothing published rests on")

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_option(
            parser, "--keep-days", say("keep every run of the last so many days (default: 90)"), type=int, default=90
        )
        base.add_option(
            parser, "--reviewed", say("also delete runs that were approved or rejected"), action="store_true"
        )
        base.add_option(parser, "--dry-run", say("only count them"), action="store_true")

    def run(self, **options: Any) -> None:
        if not 0 <= options["keep_days"] <= _MOST_DAYS:
            raise BadInput(say("--keep-days must be from 0 to {most}", most=_MOST_DAYS))
        runs = superseded_runs(timezone.now() - timedelta(days=options["keep_days"]), with_reviewed=options["reviewed"])
        if options["dry_run"]:
            self.tell(say("Runs that would be deleted: {count:,}.", count=len(runs)))
            return
        prune(runs)
        SessionStore.clear_expired()
        self.tell(say("Runs deleted: {count:,}.", count=len(runs)))
