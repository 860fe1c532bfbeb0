from argparse import ArgumentParser
from typing import Any

import waitress

from monitoring import home, supervisor
from monitoring.management import base
from sampling.language import say
from sampling.tables import BadInput, limits


class Command(base.Command):
    summary = say("Run the web server alone")

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_address_options(parser)

    def run(self, **options: Any) -> None:
        if not home.secret_key():
            raise BadInput(say("there is no secret key; set MANZUA_SECRET_KEY, or run “manzua init” to generate one"))
        supervisor.require_free_port(options["host"], options["port"])

        from monitoring.wsgi import application

        waitress.serve(
            application,
            host=options["host"],
            port=options["port"],
            threads=8,
            ident="manzua",
            max_request_body_size=limits.MOST_BYTES + limits.MEGABYTE,
        )
