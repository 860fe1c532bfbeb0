from pathlib import Path
from typing import Any

from django.apps import AppConfig
from django.conf import settings
from django.contrib.admin import apps as admin_apps
from django.core import checks
from django.db.backends.signals import connection_created
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from monitoring import home
from monitoring.security.secret import check_secret
from sampling.language import follow_language


class MonitoringConfig(AppConfig):
    name = "monitoring"
    verbose_name = _("People")

    def ready(self) -> None:
        if settings.LOADS_CELERY_AT_START:
            import monitoring.celery  # noqa: F401  Makes it the app that a script's tasks are sent through.

        follow_language(get_language)
        checks.register(check_secret, checks.Tags.security, deploy=True)
        connection_created.connect(_keep_database_private)


def _keep_database_private(connection: Any, **_arguments: Any) -> None:
    """Whichever command made the file, and wherever DATABASE_URL puts it."""
    if connection.vendor == "sqlite" and not connection.is_in_memory_db():
        home.keep_database_private(Path(connection.settings_dict["NAME"]))


class AdminConfig(admin_apps.AdminConfig):
    default_site = "monitoring.admin_site.AdminSite"
