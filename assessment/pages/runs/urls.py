from django.urls import path

from assessment.pages.biology import views as biology
from assessment.pages.runs import tracing_views as tracing
from assessment.pages.runs import views

urlpatterns = [
    path("analyses/<int:pk>/rerun/", views.rerun, name="rerun"),
    path("runs/<int:pk>/", views.run_detail, name="run"),
    path("runs/<int:pk>/cancel/", views.cancel, name="cancel"),
    path("runs/<int:pk>/records/", tracing.origins, name="origins"),
    path("runs/<int:pk>/records/<slug:kind>/", tracing.records, name="run_records"),
    path("runs/<int:pk>/inputs/<slug:name>.<format:form>", tracing.input_table, name="input_table"),
    path("runs/<int:pk>/compare/", tracing.compare, name="compare"),
    path("runs/<int:pk>/compare/<int:other>/<slug:name>.<format:form>", tracing.compare_table, name="compare_table"),
    path(
        "runs/<int:pk>/compare/<int:other>/<language:language>/<slug:name>.svg",
        tracing.compare_figure,
        name="compare_figure",
    ),
    path("runs/<int:pk>/files/<str:name>", views.run_file, name="run_file"),
    path("runs/<int:pk>/adopt/", biology.adopt, name="adopt"),
    path("runs/<int:pk>/points/", biology.choose_points, name="points"),
    path("runs/<int:pk>/truth/<language:language>/<slug:name>.svg", views.truth_figure, name="truth_figure"),
    path("runs/<int:pk>/<language:language>/<slug:name>.svg", views.run_figure, name="figure"),
]
