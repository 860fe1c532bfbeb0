from django.contrib import admin
from django.contrib.auth import views as auth_views
from django.urls import include, path, register_converter
from django.urls.converters import StringConverter
from drf_spectacular.views import SpectacularSwaggerSplitView

from monitoring import accounts, attention, views
from sampling.api.schema_view import SchemaView
from sampling.language import LANGUAGES
from sampling.tables.writer import FORMATS


class LanguageConverter(StringConverter):
    regex = "|".join(LANGUAGES)


class TableFormatConverter(StringConverter):
    regex = "|".join(FORMATS)


register_converter(LanguageConverter, "language")
register_converter(TableFormatConverter, "format")

handler400 = "monitoring.failures.bad_request"
handler500 = "monitoring.failures.server_error"

urlpatterns = [
    path("", include("reports.urls")),
    path("", include("assessment.urls")),
    path("", include("sampling.urls")),
    path("api/v1/schema/", SchemaView.as_view(), name="api_schema"),
    path(
        "api/v1/docs/",
        SpectacularSwaggerSplitView.as_view(url_name="api_schema", template_name="monitoring/api_docs.html"),
        name="api_docs",
    ),
    path("api/v1/reports/", include("reports.api")),
    path("api/v1/", include("sampling.api.urls")),
    path("tokens/", accounts.tokens, name="tokens"),
    path("login/", accounts.LoginView.as_view(), name="login"),
    path("logout/", accounts.LogoutView.as_view(), name="logout"),
    path(
        "password/",
        auth_views.PasswordChangeView.as_view(template_name="monitoring/password.html"),
        name="password_change",
    ),
    path(
        "password/done/",
        auth_views.PasswordChangeDoneView.as_view(template_name="monitoring/password_done.html"),
        name="password_change_done",
    ),
    path("attention/", attention.page, name="attention"),
    path("start/", views.start, name="start"),
    path("health/", views.health, name="health"),
    path("admin/", admin.site.urls),
]
