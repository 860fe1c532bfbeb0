from django.urls import path, register_converter
from django.urls.converters import UUIDConverter
from rest_framework.routers import SimpleRouter

from sampling.api import records, reference
from sampling.api.errors import no_such_endpoint
from sampling.api.profile import ProfileView


class AnyCaseUUIDConverter(UUIDConverter):
    regex = UUIDConverter.regex.replace("a-f", "a-fA-F")


register_converter(AnyCaseUUIDConverter, "any_case_uuid")

router = SimpleRouter(use_regex_path=False)
for viewset in records.VIEWSETS:
    router.register(viewset.kind.slug, viewset, basename=viewset.kind.slug)
for name, list_viewset in reference.VIEWSETS.items():
    router.register(name, list_viewset, basename=name)

app_name = "api"
urlpatterns = [
    path("profile/", ProfileView.as_view(), name="profile"),
    *router.urls,
    path("<path:rest>", no_such_endpoint, name="missing"),
]
