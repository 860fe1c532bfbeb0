from argparse import ArgumentParser
from typing import Any

from monitoring import supervisor
from monitoring.installation import initialise
from monitoring.management import base
from monitoring.models import User
from monitoring.security.secret import require_secret
from sampling.language import say


class Command(base.Command):
    summary = say("Run the web server, workers and scheduler together")
    needs_database = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_address_options(parser)

    def run(self, **options: Any) -> None:
        supervisor.require_posix()
        require_secret(may_generate=True)
        supervisor.require_free_port(options["host"], options["port"])
        initialise()
        if not User.objects.exists():
            self.remark(say("There are no users yet. Add the first with: manzua adduser NAME --role administrator"))
        self.serve(options["host"], options["port"])

    def serve(self, host: str, port: int) -> None:
        ready = say("Manzuá is running at {address} (Ctrl-C stops it).", address=supervisor.address(host, port))
        supervisor.supervise(host, port, lambda: self.tell(ready))
