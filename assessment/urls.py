from django.urls import include, path

from assessment.pages.biology import views as biology
from assessment.pages.derived import views as derived
from assessment.pages.stocks import comparison
from assessment.pages.stocks import views as stocks

app_name = "assessment"
urlpatterns = [
    path("", include("assessment.pages.setup.urls")),
    path("", include("assessment.pages.runs.urls")),
    path("", include("assessment.pages.dashboards.urls")),
    path("stocks/", stocks.stock_list, name="stocks"),
    path("stocks/<slug:slug>/", stocks.overview, name="stock"),
    path("stocks/<slug:slug>/cpue/", derived.cpue_page, name="cpue"),
    path("stocks/<slug:slug>/models/", comparison.page, name="models"),
    path("stocks/<slug:slug>/models/<language:language>/<slug:name>.svg", comparison.figure, name="models_figure"),
    path("stocks/<slug:slug>/biology/", biology.overview, name="biology"),
    path("stocks/<slug:slug>/life-history/", biology.life_history_page, name="life_history"),
    path("stocks/<slug:slug>/what-if/", biology.what_if_page, name="what_if"),
    path("stocks/<slug:slug>/what-if/<language:language>/limits.svg", biology.what_if_figure, name="what_if_figure"),
    path("stocks/<slug:slug>/conversions/fit/", derived.fit_page, name="fit_conversion"),
    path(
        "stocks/<slug:slug>/conversions/fit/<language:language>/conversion.svg", derived.fit_figure, name="fit_figure"
    ),
    path("stocks/<slug:slug>/<slug:name>/", derived.product_page, name="derived"),
    path("stocks/<slug:slug>/<slug:name>/<slug:table>.<format:form>", derived.table_file, name="derived_table"),
    path("stocks/<slug:slug>/<slug:name>/<language:language>/<slug:table>.svg", derived.figure, name="derived_figure"),
]
