import faulthandler
import os
import socket
import sys
import warnings
from argparse import ArgumentParser
from typing import Any

from celery import signals
from celery.exceptions import CPendingDeprecationWarning, SecurityWarning

from assessment.queues import QUICK, SLOW
from monitoring import health
from monitoring.celery import app, prepare_broker
from monitoring.management import base
from monitoring.security.secret import require_secret
from monitoring.supervisor import require_posix
from sampling.jobs import timings
from sampling.language import say


class Command(base.Command):
    summary = say("Run one worker alone")

    def add_arguments(self, parser: ArgumentParser) -> None:
        explanation = say("take only quick jobs, or only slow fits (default: both)")
        base.add_option(parser, "--queue", explanation, choices=(QUICK, SLOW))

    def run(self, **options: Any) -> None:
        require_posix()
        require_secret()
        prepare_broker()
        os.environ["CELERY_SKIP_CHECKS"] = "1"  # Django's checks would load every page, and a worker serves none.
        # Celery's warning about running as root is meant for pickled messages; these are JSON.
        warnings.simplefilter("ignore", SecurityWarning)
        queues = [options["queue"]] if options["queue"] else [QUICK, SLOW]
        # The heartbeat comes from the process that takes the messages, so it goes on during a long fit.
        signals.heartbeat_sent.connect(lambda **_: health.show_life(*map(health.worker_of, queues)), weak=False)
        faulthandler.enable()  # A crash in compiled code leaves its place in the log.
        # One long-lived process, so that the models it has compiled serve every later run.
        worker = app.Worker(
            hostname=f"{'-'.join(queues)}@{socket.gethostname()}",
            queues=queues,
            pool_cls="prefork",
            concurrency=1,
            heartbeat_interval=2 * timings.PULSE.total_seconds(),
            without_gossip=True,
            without_mingle=True,
            quiet=True,
        )
        warnings.simplefilter("ignore", CPendingDeprecationWarning)  # Of a default that we do not rely on.
        worker.start()
        sys.exit(worker.exitcode)
