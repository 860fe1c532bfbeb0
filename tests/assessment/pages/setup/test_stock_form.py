from django.urls import reverse

from assessment.models import Stock, StockCatch
from sampling import services
from sampling.models import Change, Species

ADD = "assessment:stock_add"


def edit_page(stock):
    return reverse("assessment:stock_edit", args=[stock.slug])


def new(stock, **changes):
    fields = {"slug": "new-stock", "name_pt": "Novo", "name_en": "New", "species": stock.species_id}
    return fields | {"weight_basis": "tail", "catch-0-series": stock.catch_links.get().series_id} | changes


def test_a_new_stock_gets_its_series_its_analysis_and_a_page(stock, submit, browser, scientist):
    response = submit(reverse(ADD), new(stock, export_share="0,8", **{"catch-0-first_year": "1970"}))
    made = Stock.objects.get(slug="new-stock")
    assert (made.export_share, made.catch_links.get().first_year, made.analyses.get().method_name) == (
        0.8,
        1970,
        "production",
    )
    assert made.history.get().history_user == made.catch_links.get().history.get().history_user == scientist
    assert browser.get(response.url).context["stock"] == made


def test_a_series_must_suit_the_stock(stock, submit):
    other = Species.objects.get(code="SLC").pk
    assert "of another species" in submit(reverse(ADD), new(stock, species=other)).text
    assert (
        "weight basis."
        in submit(reverse(ADD), new(stock, weight_basis="whole")).context["links"]["catch"].errors[0]["series"][0]
    )
    assert "already exists" in submit(reverse(ADD), new(stock, slug=stock.slug)).text
    assert Stock.objects.count() == 1


def test_saving_an_untouched_stock_changes_nothing(stock, submit):
    stock.description_en = "Two\nlines"
    services.save(stock)
    Change.objects.all().delete()
    assert submit(edit_page(stock)).status_code == 302
    assert not Change.objects.exists()


def test_series_are_added_and_removed_and_the_short_name_stays(stock, submit):
    series = stock.catch_links.get().series_id
    page = submit(edit_page(stock), {"more": "catch", "catch-0-last_year": "1969"})
    assert StockCatch.objects.get().last_year is None
    submit(page, {"catch-2-series": series, "catch-2-first_year": "1972", "index-0-DELETE": "on", "slug": "other"})
    assert list(StockCatch.objects.values_list("first_year", "last_year")) == [(None, 1969), (1972, None)]
    assert (stock.index_links.count(), Stock.objects.get().slug) == (0, stock.slug)


def test_a_page_overtaken_by_a_dropped_series_saves_nothing(stock, submit, browser):
    page = browser.get(edit_page(stock))
    services.delete(stock.catch_links.get())
    assert "Someone changed this" in submit(page, {"name_en": "Renamed"}).text
    assert Stock.objects.get().name_en != "Renamed"


def test_a_mangled_form_is_refused(stock, submit, browser):
    assert browser.post(edit_page(stock), {}).status_code == 200
    for changes in ({"catch-TOTAL_FORMS": "x"}, {"catch-0-series": "9" * 30}, {"name_en": "\0"}, {"catch-0-id": "\0"}):
        assert submit(edit_page(stock), changes).status_code == 200
    for name, year in (("first_year", "19700"), ("last_year", "197")):
        assert name in submit(edit_page(stock), {f"catch-0-{name}": year}).context["links"]["catch"].errors[0]
