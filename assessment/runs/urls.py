from django.urls import path

from assessment.biology import views as biology
from assessment.runs import views

urlpatterns = [
    path("analyses/<int:pk>/rerun/", views.rerun, name="rerun"),
    path("runs/<int:pk>/", views.run_detail, name="run"),
    path("runs/<int:pk>/files/<str:name>", views.run_file, name="run_file"),
    path("runs/<int:pk>/adopt/", biology.adopt, name="adopt"),
    path("runs/<int:pk>/points/", biology.choose_points, name="points"),
    path("runs/<int:pk>/figures/<language:language>/<slug:name>.svg", views.run_figure, name="figure"),
]
