from typing import Any

from monitoring.celery import app, prepare_broker
from monitoring.management import base
from sampling.language import say


class Command(base.Command):
    summary = say("Run the scheduler alone")

    def run(self, **options: Any) -> None:
        prepare_broker()
        # What is due is in the database, so the scheduler keeps no file of its own.
        app.Beat(scheduler="celery.beat:Scheduler", quiet=True).run()
