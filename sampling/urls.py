from django.urls import path

from sampling.field import views as field
from sampling.review import views as review
from sampling.transfer import views as transfer

app_name = "sampling"
urlpatterns = [
    path("field/", field.app, name="field"),
    path("field/worker.js", field.service_worker, name="service_worker"),
    path("field/manifest.json", field.manifest, name="manifest"),
    path("field/sheet/", field.paper_sheet, name="sheet"),
    path("records/", review.queue, name="records"),
    path("records/<slug:slug>/", review.queue, name="queue"),
    path("records/<slug:slug>/<uuid:uuid>/", review.record_detail, name="record"),
    path("files/", transfer.batch_list, name="batches"),
    path("files/<int:pk>/", transfer.batch_detail, name="batch"),
    path("files/<int:pk>/undo/", transfer.undo_batch, name="undo"),
    path("files/<int:pk>/original/", transfer.original_file, name="original"),
    path("files/<int:pk>/problems.csv", transfer.problem_list, name="problems"),
    path("files/tables/", transfer.table_list, name="tables"),
    path("files/tables/<slug:slug>.<format:form>", transfer.export, name="export"),
    path("files/templates/<slug:slug>.<format:form>", transfer.template, name="template"),
    path("regulations/", review.regulation_list, name="regulations"),
]
