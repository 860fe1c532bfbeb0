from django.urls import path

from reports.quota import views

urlpatterns = [
    path("limits/", views.limits, name="limits"),
    path("limits/new/", views.record, name="limit_add"),
    path("limits/<int:pk>/", views.season, name="season"),
    path("limits/<int:pk>/edit/", views.record, name="limit_edit"),
    path("limits/<int:pk>/season.json", views.season_json, name="season_json"),
    path("limits/<int:pk>/season.csv", views.season_csv, name="season_csv"),
    path("limits/<int:pk>/<language:language>/season.svg", views.season_figure, name="season_figure"),
]
