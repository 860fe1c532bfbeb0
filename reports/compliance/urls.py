from django.urls import path

from reports.compliance import views

urlpatterns = [
    path("compliance/", views.page, name="compliance"),
    path("compliance/shares.json", views.as_json, name="compliance_json"),
    path("compliance/shares.<format:form>", views.table_file, name="compliance_table"),
]
