"""The `manzua` command, which is also `manage.py`."""

import atexit
import gc
import io
import os
import sys
from importlib.metadata import version

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, load_command_class
from django.utils.translation import get_language

from monitoring import home
from sampling.language import follow_language, say

#: The product's own commands, in the order that help lists them. Django's work too.
COMMANDS = (
    "demo",
    "serve",
    "init",
    "adduser",
    "addstock",
    "import",
    "undo",
    "export",
    "simulate",
    "assess",
    "status",
    "reproduce",
    "fit",
    "backup",
    "restore",
    "prune",
    "web",
    "worker",
    "scheduler",
)


def main() -> None:
    # Loading the scientific libraries makes many lasting objects, and sweeping them costs a command over a second.
    # Sweeps are therefore rare, but most are thorough, or a long import would pile up its spent records.
    gc.set_threshold(100_000, 1, 1)
    atexit.register(gc.freeze)
    os.environ["DJANGO_SETTINGS_MODULE"] = "monitoring.settings"
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # A terminal without accents is no reason to crash.
    arguments = sys.argv[1:]
    try:
        if arguments == ["--version"]:
            print(version("manzua"))
        elif arguments in ([], ["-h"], ["--help"], ["help"]):
            _print_help()
        else:
            _run(arguments)
    except ImproperlyConfigured as fault:
        print(fault, file=sys.stderr)
        sys.exit(2)  # As for any bad input.


def _run(arguments: list[str]) -> None:
    command = arguments[0]
    if _wants_demo_folder(command):
        os.environ["MANZUA_HOME"] = str(home.demo_folder())
    if command in COMMANDS:
        # Django's dispatcher would take the --settings of `fit` for the name of a settings module.
        _set_up(command)
        load_command_class("monitoring", command).run_from_argv(["manzua", *arguments])
    else:
        execute_from_command_line(["manzua", *arguments])


def _set_up(command: str) -> None:
    """Loads no more than the command needs, which saves time and keeps POSIX-only modules out."""
    if command == "fit":
        settings.configure()  # No app, and so no model.
        follow_language(get_language)
    else:
        settings.LOADS_CELERY_AT_START = False
    django.setup()


def _wants_demo_folder(command: str) -> bool:
    """The demo keeps to a folder of its own, where published reports are looked for when there is no other data."""
    if os.environ.get("MANZUA_HOME"):
        return False
    if command in ("status", "reproduce") and not os.environ.get("DATABASE_URL"):
        return not (home.folder() / home.DATABASE_FILE).exists() and (home.demo_folder() / home.DATABASE_FILE).exists()
    return command == "demo"


def _print_help() -> None:
    django.setup()

    from monitoring.management.base import speak_terminal_language  # Needs the apps loaded.

    speak_terminal_language()
    print(say("Usage: manzua COMMAND [options]"), end="\n\n")
    for name in COMMANDS:
        print(f"  {name:<10} {load_command_class('monitoring', name).summary}")  # type: ignore[attr-defined]
    print("\n" + str(say("“manzua COMMAND --help” tells more. Django's own commands work too.")))
