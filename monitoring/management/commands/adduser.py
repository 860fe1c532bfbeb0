from argparse import ArgumentParser
from typing import Any

from monitoring.management import base
from monitoring.models import User
from monitoring.roles import Role, save_with_new_password
from sampling.language import say


class Command(base.Command):
    summary = say("Add a user, with a generated password")

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_option(parser, "name", say("the name to sign in with"))
        base.add_option(parser, "--role", say("may be repeated"), choices=Role.values, action="append", required=True)

    def run(self, **options: Any) -> None:
        password = save_with_new_password(User(username=options["name"]), options["role"])
        self.tell(say("Password for {name}: {password}", name=options["name"], password=password))
