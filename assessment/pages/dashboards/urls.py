from django.urls import path

from assessment.pages.dashboards import targets, views

urlpatterns = [
    path("dashboards/", views.page, name="dashboards"),
    path("dashboards/targets/", targets.target_list, name="sampling_targets"),
    path("dashboards/targets/<int:pk>/", targets.target_detail, name="sampling_target"),
    path("dashboards/<slug:name>/", views.page, name="dashboard"),
    path("dashboards/<slug:name>/<slug:table>.<format:form>", views.table_file, name="dashboard_table"),
    path("dashboards/<slug:name>/<language:language>/<slug:chart>.svg", views.figure, name="dashboard_figure"),
]
