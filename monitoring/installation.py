"""Creating and upgrading an installation."""

from pathlib import Path

from django.conf import settings
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from assessment.reference import install_life_history
from assessment.services.reruns import recheck_all
from monitoring import home
from monitoring.roles import install_roles
from reports.quota.reference import install_limits
from sampling.language import say
from sampling.reference import install_reference_lists
from sampling.tables import BadInput


def initialise() -> None:
    """Create or upgrade the database, roles and reference lists. Safe to repeat."""
    try:
        home.prepare()
    except OSError as error:
        raise BadInput(
            say("the data folder {folder} cannot be used ({reason})", folder=str(settings.HOME), reason=error.strerror)
        ) from None
    refuse_other_version()
    call_command("migrate", interactive=False, verbosity=0)
    install_roles()
    install_reference_lists()
    install_life_history()
    install_limits()
    recheck_all()


def require_initialised() -> None:
    if not database_exists() or _needs_migrating():
        raise BadInput(
            say("the database in {place} is missing or out of date; run “manzua init”", place=database_place())
        )
    refuse_other_version()


def database_exists() -> bool:
    """Connecting to a SQLite file that is not there would create it."""
    return connection.vendor != "sqlite" or Path(connection.settings_dict["NAME"]).exists()


def database_place() -> str:
    """Where the data is, without any password."""
    database = connection.settings_dict
    return (
        str(database["NAME"])
        if connection.vendor == "sqlite"
        else f"{database['HOST'] or 'localhost'}/{database['NAME']}"
    )


def _needs_migrating() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def refuse_other_version() -> None:
    """Older code would misread what a later release has stored, or write what that cannot read."""
    loader = MigrationLoader(connection)
    known = {*loader.disk_migrations, *(old for squashed in loader.replacements.values() for old in squashed.replaces)}
    if later := sorted(
        ".".join(each) for each in loader.applied_migrations if each not in known and each[0] in loader.migrated_apps
    ):
        raise BadInput(
            say("the database is from another version of Manzuá, which this one cannot open ({names})", names=later)
        )
