import csv
import io
from datetime import date, timedelta

import pytest

from reports.models import Release
from reports.quota.releases import count_seasons
from sampling import services
from sampling.models import Conversion, Measure


def weekly(declare, weeks, tonnes):
    for week in range(weeks):
        declare("ABC", date(2023, 5, 7) + timedelta(weeks=week), tonnes / 3)


def edit(limit, **fields):
    vars(limit).update(fields)
    services.save(limit)


def test_what_counts(adopt, declare, visit):
    limit = adopt()
    declare("ABC", "05-01", 10)
    declare("A", "05-01", 1, "NUL", form="live")
    declare("A", "05-01", 2, "SLV")
    declare("B", "05-01", 3.3, form="tail")
    declare("ABC", "11-03", 1)
    for day, other in (
        ("04-30", {}),
        ("06-01", {"species": "NUE"}),
        ("06-01", {"simulated": True}),
        ("06-01", {"status": "submitted"}),
        ("06-01", {"status": "voided"}),
    ):
        declare("ABC", day, 100, **other)
    figures = visit(limit)
    assert figures["curve"] == [
        {"through": "2023-05-01", "declared_t": 43},
        {"through": "2023-11-03", "declared_t": 46},
    ]
    assert (figures["opens_on"], figures["ends_on"], figures["state"]) == ("2023-05-01", "2023-10-31", "ended")
    notes = " ".join(figures["notes"])
    assert "await review" in notes and "33% of the whole weight" in notes and "no legal force" in notes
    assert visit(adopt(simulated=True))["declared_t"] == 300


def test_a_limit_in_tails_that_leaves_out_the_unidentified(adopt, declare, visit):
    declare("ABC", "06-01", 100)
    declare("A", "06-01", 5, form="tail")
    declare("ABC", "06-01", 100, "SLV")
    assert visit(adopt(weight_basis="tail", counts_unidentified=False))["declared_t"] == 104


def test_tails_with_no_conversion_are_left_out_and_the_page_says_so(adopt, declare, visit):
    limit = adopt()
    services.delete(Conversion.objects.get(gives=Measure.TAIL_WEIGHT))
    declare("ABC", "06-01", 10)
    declare("ABC", "06-01", 10, form="tail")
    figures = visit(limit)
    assert figures["declared_t"] == 30
    assert any("no conversion" in note for note in figures["notes"])


@pytest.mark.parametrize(
    ("terms", "today", "state", "words"),
    [
        ({}, "04-30", "not_open", "opens on 2023-05-01"),
        ({}, "05-03", "too_early", "at least 3 processors"),
        ({}, "05-15", "too_early", "too early to say"),
        ({}, "07-24", "forecast", "forecast to reach the closure threshold around 2023-08-1"),
        ({}, "09-24", "forecast", "may have been reached already"),
        ({"tonnes": 5000}, "07-24", "not_expected", "not expected to be reached"),
        ({"tonnes": 600}, "07-24", "reached", "had reached the closure threshold by 2023-07-09"),
        ({"tonnes": 600}, "11-01", "reached", "above the limit itself, by 120"),
        ({"tonnes": 0}, "07-24", "reached", "had reached the closure threshold by 2023-05-07"),
        ({}, "11-01", "ended", "ended on 2023-10-31"),
        ({"tonnes": 600, "weight_basis": ""}, "07-24", "no_weight_basis", "is not compared"),
    ],
)
def test_each_state_of_the_page(terms, today, state, words, adopt, declare, visit, client_of):
    limit = adopt(**terms)
    weekly(declare, 12, 60)  # At this rate, 950 t is reached on 19 August.
    assert visit(limit, today)["state"] == state
    page = client_of(None).get(limit.get_absolute_url()).text
    assert words in page and "no legal force" in page and "Secret" not in page


def test_the_figure_and_the_table_have_the_forecast_and_say_what_is_simulated(adopt, declare, visit, client_of):
    limit, public = adopt(simulated=True), client_of(None)
    weekly(lambda *given: declare(*given, simulated=True), 12, 60)
    forecast = visit(limit, "07-24")["forecast"]
    assert forecast["earliest"] < "2023-08-19" < forecast["latest"]
    rows = list(
        csv.DictReader(io.StringIO(public.get(f"/limits/{limit.pk}/season.csv").getvalue().decode("utf-8-sig")))
    )
    assert [float(row["declared_t"]) for row in rows] == [60 * week for week in range(1, 13)]
    assert (rows[-1]["forecast_median"], rows[-1]["simulated"]) == (forecast["median"], "1")
    assert "Simulated data" in public.get(f"/limits/{limit.pk}/en/season.svg").text
    assert "Simulated data" in public.get(limit.get_absolute_url()).text


def test_a_late_declaration_enters_the_newest_total_and_no_earlier_one(adopt, declare, visit):
    limit = adopt()
    weekly(declare, 3, 30)
    visit(limit)
    declare("ABC", "05-08", 1)
    assert [each["declared_t"] for each in visit(limit)["curve"]] == [30, 60, 93]


def test_voided_declarations_leave_the_curve(adopt, declare, void, visit):
    limit, first, second = adopt(), declare("ABC", "06-01", 10), declare("ABC", "07-01", 400)
    assert visit(limit)["state"] == "reached"
    void(second)
    assert visit(limit)["curve"] == [{"through": "2023-06-01", "declared_t": 30}]
    void(first)
    assert visit(limit)["curve"] == []


def test_an_onlooker_sees_nothing_move_for_fewer_than_three_processors(adopt, declare, void, visit, client_of):
    limit, public = adopt(), client_of(None)
    weekly(declare, 8, 60)
    declare("D", "06-26", 1)

    def everything():
        figures = visit(limit, "07-20")
        page, table = (public.get(f"/limits/{limit.pk}/{name}").getvalue() for name in ("", "season.csv"))
        return figures, page, table

    before = everything()
    assert before[0]["declared_t"] == 480 and before[0]["forecast"]
    declare("D", "07-10", 777)
    declare("D", "05-10", 5)
    void(declare("E", "07-11", 3))
    declare("FG", "07-12", 0)
    declare("A", "07-13", 7)
    assert everything() == before
    assert "1,270" in client_of("regulator").get(limit.get_absolute_url()).text
    assert "1,270" not in client_of("sampler").get(limit.get_absolute_url()).text
    declare("B", "07-14", 2)
    assert visit(limit, "07-20")["declared_t"] == 1272


def test_neither_a_second_limit_nor_an_edit_gives_away_the_one_processor_of_a_species(adopt, declare, visit):
    limit = adopt()
    weekly(declare, 2, 30)
    declare("D", "05-07", 7, "NUL")
    assert visit(limit)["declared_t"] == 67
    for codes in ("SLC", "NUL"):
        assert visit(adopt(species_codes=codes))["curve"] == []
    edit(limit, species_codes="NUE SLC")
    assert visit(limit)["curve"] == []
    edit(limit, species_codes="NUL SLC")
    assert visit(limit)["declared_t"] == 67


def test_overlapping_limits_are_both_shown_where_that_is_safe(adopt, declare, visit):
    both, red = adopt(), adopt(species_codes="SLC")
    declare("ABC", "06-01", 10)
    declare("ABC", "06-01", 2, "NUL")
    assert (visit(both)["declared_t"], visit(red)["declared_t"]) == (36, 30)


def test_importing_a_file_again_with_one_row_corrected_shows_no_difference(adopt, declare, void, visit):
    limit, rows = adopt(), declare("ABC", "06-01", 10)
    visit(limit)
    void(rows)
    declare("AB", "06-02", 10)
    declare("C", "06-02", 12)
    figures = visit(limit)
    assert figures["declared_t"] == 30
    assert any("held back" in note for note in figures["notes"])


def test_the_worker_counts_only_after_a_change_and_the_page_reads_no_declaration(
    adopt, declare, visit, client_of, django_assert_max_num_queries
):
    limit = adopt()
    weekly(declare, 3, 30)
    visit(limit)
    with django_assert_max_num_queries(9):
        count_seasons()
    edit(limit, tonnes=900)
    count_seasons()
    assert Release.objects.count() == 3
    with django_assert_max_num_queries(40) as made:
        client_of(None).get(limit.get_absolute_url())
    assert not any("declaration" in query["sql"] for query in made)
