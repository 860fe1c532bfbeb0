from django.urls import path

from sampling.field import views as field
from sampling.review import views as review

app_name = "sampling"
urlpatterns = [
    path("field/", field.app, name="field"),
    path("field/worker.js", field.service_worker, name="service_worker"),
    path("field/manifest.json", field.manifest, name="manifest"),
    path("field/sheet/", field.paper_sheet, name="sheet"),
    path("records/", review.queue, name="records"),
    path("records/<slug:slug>/", review.queue, name="queue"),
    path("records/<slug:slug>/<uuid:uuid>/", review.record_detail, name="record"),
    path("regulations/", review.regulation_list, name="regulations"),
]
