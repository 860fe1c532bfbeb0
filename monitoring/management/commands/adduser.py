from argparse import ArgumentParser
from typing import Any

from monitoring.management import base
from monitoring.models import User
from monitoring.roles import Role, save_with_new_password
from sampling.language import say
from sampling.models import Port
from sampling.tables import BadInput


class Command(base.Command):
    summary = say("Add a user, with a generated password")

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_option(parser, "name", say("the name to sign in with"))
        base.add_option(parser, "--role", say("may be repeated"), choices=Role.values, action="append", required=True)
        base.add_option(
            parser, "--port", say("a sampler's port, by code; may be repeated"), action="append", default=[]
        )

    def run(self, **options: Any) -> None:
        ports = {port.code: port for port in Port.objects.all()}
        if unknown := [code for code in options["port"] if code not in ports]:
            raise BadInput(
                say("there is no port {unknown}; the codes are: {codes}", unknown=unknown, codes=list(ports))
            )
        user = User(username=options["name"])
        password = save_with_new_password(user, options["role"])
        user.ports.set(ports[code] for code in options["port"])
        self.tell(say("Password for {name}: {password}", name=options["name"], password=password))
