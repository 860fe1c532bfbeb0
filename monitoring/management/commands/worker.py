import socket
import sys
import warnings
from argparse import ArgumentParser
from typing import Any

from celery.exceptions import SecurityWarning

from assessment.queues import QUICK, SLOW
from monitoring.celery import app, prepare_broker
from monitoring.management import base
from sampling.language import say


class Command(base.Command):
    summary = say("Run one worker alone")

    def add_arguments(self, parser: ArgumentParser) -> None:
        explanation = say("take only quick jobs, or only Bayesian fits (default: both)")
        base.add_option(parser, "--queue", explanation, choices=(QUICK, SLOW))

    def run(self, **options: Any) -> None:
        prepare_broker()
        # Celery's warning about running as root is meant for pickled messages; these are JSON.
        warnings.simplefilter("ignore", SecurityWarning)
        queues = [options["queue"]] if options["queue"] else [QUICK, SLOW]
        # One long-lived process, so that the models it has compiled serve every later run.
        worker = app.Worker(
            hostname=f"{'-'.join(queues)}@{socket.gethostname()}",
            queues=queues,
            pool_cls="prefork",
            concurrency=1,
            without_gossip=True,
            without_mingle=True,
            quiet=True,
        )
        worker.start()
        sys.exit(worker.exitcode)
