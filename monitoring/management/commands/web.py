from argparse import ArgumentParser
from typing import Any

from django.conf import settings

from monitoring import supervisor, webserver
from monitoring.management import base
from monitoring.security.secret import require_secret
from sampling.language import say


class Command(base.Command):
    summary = say("Run the web server alone")

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_address_options(parser)

    def run(self, **options: Any) -> None:
        require_secret()
        supervisor.require_free_port(options["host"], options["port"])

        from monitoring.wsgi import application

        if settings.SECURE_SSL_REDIRECT:
            self.remark(say("The site expects HTTPS from a reverse proxy. To use plain HTTP, set MANZUA_HTTPS=0."))
        webserver.serve(application, options["host"], options["port"])
