from argparse import ArgumentParser
from typing import Any

import waitress

from monitoring import supervisor
from monitoring.management import base
from monitoring.security.secret import require_secret
from sampling.language import say
from sampling.tables import limits


class Command(base.Command):
    summary = say("Run the web server alone")

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_address_options(parser)

    def run(self, **options: Any) -> None:
        require_secret()
        supervisor.require_free_port(options["host"], options["port"])

        from monitoring.wsgi import application

        waitress.serve(
            application,
            host=options["host"],
            port=options["port"],
            threads=8,
            ident="manzua",
            clear_untrusted_proxy_headers=False,  # `monitoring.security.proxies` decides.
            max_request_body_size=limits.MOST_BYTES + limits.MEGABYTE,
        )
