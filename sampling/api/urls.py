from django.urls import path
from rest_framework.routers import SimpleRouter

from sampling.api import records, reference
from sampling.api.profile import ProfileView

router = SimpleRouter(use_regex_path=False)
for viewset in records.VIEWSETS:
    router.register(viewset.kind.slug, viewset, basename=viewset.kind.slug)
for name, list_viewset in reference.VIEWSETS.items():
    router.register(name, list_viewset, basename=name)

app_name = "api"
urlpatterns = [path("profile/", ProfileView.as_view(), name="profile"), *router.urls]
