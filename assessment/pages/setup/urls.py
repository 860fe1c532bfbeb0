from django.urls import path

from assessment.pages.setup import views

urlpatterns = [
    # Not under stocks/, where any word may be a stock's short name.
    path("new-stock/", views.stock_add, name="stock_add"),
    path("stocks/<slug:slug>/edit/", views.stock_edit, name="stock_edit"),
    path("stocks/<slug:slug>/new-analysis/", views.analysis_add, name="analysis_add"),
    path("analyses/<int:pk>/edit/", views.analysis_edit, name="analysis_edit"),
]
