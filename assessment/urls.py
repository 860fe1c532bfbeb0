from django.urls import path

from assessment import views

app_name = "assessment"
urlpatterns = [
    path("stocks/", views.stock_list, name="stocks"),
    path("stocks/<slug:slug>/", views.stock_detail, name="stock"),
    path("analyses/<int:pk>/rerun/", views.rerun, name="rerun"),
    path("runs/<int:pk>/", views.run_detail, name="run"),
    path("runs/<int:pk>/figures/<language:language>/<slug:name>.svg", views.run_figure, name="figure"),
]
