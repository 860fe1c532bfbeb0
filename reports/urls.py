from django.urls import include, path

from reports import views
from reports.addresses import VERSION
from reports.drafting import views as drafting
from reports.feed import ReportFeed
from reports.mail.subscriptions import subscriptions

app_name = "reports"
_REPORT = f"reports/{VERSION}"
urlpatterns = [
    path("", include("reports.quota.urls")),
    path("", include("reports.compliance.urls")),
    path("", views.home, name="home"),
    path("reports/", views.archive, name="archive"),
    path("reports/feed.atom", ReportFeed(), name="feed"),
    path("reports/<stocks:slug>/", views.latest, name="latest"),
    path(_REPORT, views.report_detail, name="report"),
    path(_REPORT + "<language:language>/report.pdf", views.pdf, name="pdf"),
    path(_REPORT + "<language:language>/<slug:name>.svg", views.figure, name="figure"),
    path(_REPORT + "bundle.zip", views.public_bundle, name="bundle"),
    path(_REPORT + "full-bundle.zip", views.full_bundle, name="full_bundle"),
    path(_REPORT + "correct/", drafting.correct, name="correct"),
    path(_REPORT + "withdraw/", drafting.withdraw, name="withdraw"),
    path("subscriptions/", subscriptions, name="subscriptions"),
    path("drafts/", drafting.draft_list, name="drafts"),
    path("drafts/new/", drafting.new_draft, name="draft_add"),
    path("drafts/<int:pk>/", drafting.preview, name="draft"),
    path("drafts/<int:pk>/edit/", drafting.edit_draft, name="draft_edit"),
    path("drafts/<int:pk>/discard/", drafting.discard, name="draft_discard"),
    path("drafts/<int:pk>/<language:language>/draft.pdf", drafting.preview_pdf, name="draft_pdf"),
    path("drafts/<int:pk>/<language:language>/<slug:name>.svg", drafting.preview_figure, name="draft_figure"),
]
