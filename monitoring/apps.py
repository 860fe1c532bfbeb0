from django.apps import AppConfig
from django.contrib.admin import apps as admin_apps
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from sampling.language import follow_language


class MonitoringConfig(AppConfig):
    name = "monitoring"
    verbose_name = _("People")

    def ready(self) -> None:
        import monitoring.celery  # noqa: F401  Makes it the app that tasks are sent through.

        follow_language(get_language)


class AdminConfig(admin_apps.AdminConfig):
    default_site = "monitoring.admin_site.AdminSite"
