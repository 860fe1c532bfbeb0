from django.urls import include, path

from reports import views

app_name = "reports"
_VERSION = "reports/<slug:slug>/<int:year>/v<int:version>/"
urlpatterns = [
    path("", include("reports.quota.urls")),
    path("", include("reports.compliance.urls")),
    path("", views.home, name="home"),
    path("reports/<slug:slug>/", views.latest, name="latest"),
    path(_VERSION, views.report_detail, name="report"),
    path(_VERSION + "<language:language>/<filename:name>", views.report_file, name="file"),
    path("runs/<int:pk>/publish/", views.publish, name="publish"),
]
