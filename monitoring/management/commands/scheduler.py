from typing import Any

from monitoring.celery import app, prepare_broker
from monitoring.management import base
from monitoring.security.secret import require_secret
from monitoring.supervisor import require_posix
from sampling.language import say


class Command(base.Command):
    summary = say("Run the scheduler alone")

    def run(self, **options: Any) -> None:
        require_posix()
        require_secret()
        prepare_broker()
        app.Beat(scheduler="monitoring.scheduling:Scheduler", quiet=True).run()
