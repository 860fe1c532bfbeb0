"""A visitor tries to learn about one vessel from everything that is public."""

import csv
import io
from itertools import combinations

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reports.compliance import release
from reports.compliance.counting import UNNAMED
from reports.compliance.ranges import Ledger, range_of
from sampling.models import Status
from sampling.services.records import decide
from tests.landings import land, sized, vessel

PAIRS = st.integers(1, 12).flatmap(lambda judged: st.tuples(st.integers(0, judged), st.just(judged)))
COUNTS = st.dictionaries(st.integers(0, 7), PAIRS, min_size=3)


@pytest.fixture
def look(client_of):
    """All that a visitor gets, from the page, the JSON and both files."""

    def look(query=""):
        release.refresh()
        page, data, text, book = (
            client_of(None).get(f"/compliance/{path}?{query}")
            for path in ("", "shares.json", "shares.csv", "shares.xlsx")
        )
        return {
            "page": page.text.partition("<main")[2],
            "json": data.json(),
            "csv": list(csv.reader(io.StringIO(text.getvalue().decode("utf-8-sig")))),
            "xlsx": list(openpyxl.load_workbook(io.BytesIO(book.getvalue())).active.values),
        }

    return look


def shares(seen, figure="undersized"):
    return {row["state"]: row[figure] and tuple(row[figure].values()) for row in seen["json"]["rows"]}


def fleet(names, small=0, **fields):
    """Each lands ten lobsters."""
    return [land(f"Secret {name}", lobsters=sized(*[70] * small, *[80] * (10 - small)), **fields) for name in names]


def test_every_format_gives_the_same_ranges_and_no_count(installed, look):
    fleet("ABCDEF", small=3)
    seen = look()
    ranges = {"undersized": {"lower_percent": 30, "upper_percent": 35}, "berried": None}
    ranges["banned_gear"] = {"lower_percent": 0, "upper_percent": 20}
    assert seen["json"]["rows"] == [{"state": "CE", "year": 2024, **ranges}]
    assert [row[:8] for row in seen["xlsx"][1:]] == [(2024, "CE", 30, 35, None, None, 0, 20)]
    assert [row[:8] for row in seen["csv"][1:]] == [["2024", "CE", "30", "35", "", "", "0", "20"]]
    assert "30–35%" in seen["page"] and "under 20%" in seen["page"] and "Secret" not in str(seen)
    assert all("not a census" in str(each) and "legal text" in str(each) for each in seen.values())


def test_a_state_with_two_vessels_leaves_no_trace_in_any_total_or_filter(installed, look):
    fleet("ABC")
    before = look()
    fleet("XYXYXY", small=10, port="natal", gear="gillnet")
    for _ in range(3):
        land(port="natal", lobsters=sized(70))
    assert look() == before
    narrowed = look("state=RN&port=natal&gear=gillnet&year=2024&first=%00&source=%00")
    assert narrowed == before


def test_each_figure_of_a_row_needs_its_own_three_vessels(installed, look):
    for name in "AB":
        land(name, lobsters=sized(80, sex="F", reproductive_state="ovigerous"))
    land("C", gear="unknown", lobsters=sized(80, sex="F"))
    seen = look()
    assert [shares(seen, figure)["CE"] for figure in ("undersized", "berried", "banned_gear")] == [(0, 35), None, None]


def test_one_boat_under_several_entries_is_one_vessel(installed, look):
    vessel("Old name", registration="CE-12")
    vessel("New name", registration="ce 12")
    vessel("New Name", "icapui")
    for name, port in (("Old name", "acarau"), ("New name", "acarau"), ("New Name", "icapui"), *[("B", "acarau")] * 3):
        land(name, port=port)
    assert look()["json"]["rows"] == []


def test_visits_before_and_after_one_or_two_vessels_land_show_nothing_new(installed, look):
    fleet("ABCDEF", small=3)
    before = look()
    for name in "XYX":
        fleet(name, small=10)
        assert look() == before
    land(lobsters=sized(*[70] * 10))
    assert look() == before
    fleet("Z", small=10)
    assert shares(look()) == {"CE": (60, 65)}


def test_voiding_records_cannot_isolate_a_vessel_between_two_releases(installed, look, scientist):
    fleet("ABCDEF", small=3)
    assert shares(look()) == {"CE": (30, 35)}
    _, *others = fleet("WXYZ", small=10)
    assert shares(look()) == {"CE": (55, 60)}
    for record in others:
        decide(record, Status.VOIDED, scientist, record.revision, "Twice")
    assert shares(look()) == {"CE": (55, 60)}


def test_a_withdrawn_figure_does_not_come_back_with_one_vessel_changed(installed, look, scientist):
    records = fleet("ABC", small=3)
    before = look()
    for record in records:
        decide(record, Status.RETURNED, scientist, record.revision, "Check")
    assert look()["json"]["rows"] == []
    for record in records:
        decide(record, Status.ACCEPTED, scientist, record.revision + 1)
    fleet("X", small=10)
    assert look() == before


def test_simulated_vessels_neither_complete_nor_pass_for_real_ones(installed, look):
    fleet("AB")
    fleet("CDE", small=10, simulated=True)
    simulated, real = look(), look("source=real")
    assert simulated["json"]["simulated"] and all("Simulated data" in str(simulated[each]) for each in ("page", "csv"))
    assert real["json"]["rows"] == []
    fleet("F")
    assert (shares(look()), shares(look("source=simulated"))) == ({"CE": (0, 35)}, {"CE": (65, 100)})


def test_a_figure_that_is_half_one_vessels_is_withheld():
    assert range_of({1: (0, 10), 2: (0, 5), 3: (0, 5)}, {}) is None
    assert range_of({1: (0, 9), 2: (0, 5), 3: (0, 5)}, {}) == (0, 50)


@given(COUNTS)
def test_a_range_holds_the_share_and_none_or_all_reads_as_if_one_vessel_had_differed(counts):
    none, every = ({key: (judged * each, judged) for key, (_, judged) in counts.items()} for each in (0, 1))
    shown = range_of(counts, {})
    assert (shown is None) == (range_of(none, {}) is None) == (range_of(every, {}) is None)
    if shown:
        in_breach, judged = map(sum, zip(*counts.values(), strict=True))
        assert shown[0] * judged <= 100 * in_breach <= shown[1] * judged
    for key in set(counts) - {UNNAMED}:
        assert range_of(none | {key: every[key]}, {}) == range_of(none, {})
        assert range_of(every | {key: none[key]}, {}) == range_of(every, {})


@given(st.lists(st.tuples(st.integers(0, 6), st.sampled_from([(0, 4), (4, 4), None])), min_size=30, max_size=60))
def test_no_two_releases_differ_by_one_or_two_vessels(edits):
    ledger, counts, sources = Ledger(), dict.fromkeys(range(1, 7), (0, 4)), []
    for key, pair in edits:
        counts = {each: value for each, value in (counts | {key: pair}).items() if value}
        if shown := ledger.release(counts, {}):
            assert shown == range_of(ledger.counts, {})
            sources.append(frozenset(ledger.counts.items()))
        ledger = Ledger.model_validate_json(ledger.model_dump_json())
    for one, other in combinations(set(sources), 2):
        assert len({key for key, _ in one ^ other} - {UNNAMED}) >= 3


def test_the_one_landing_that_tips_a_range_does_not_show():
    ledger, counts = Ledger(), dict.fromkeys(range(1, 11), (3, 10))
    assert ledger.release(counts, {}) == (30, 35)
    counts = counts | dict.fromkeys((11, 12, 13), (5, 10))
    assert ledger.release(counts, {}) == (30, 35)
    counts = counts | {14: (10, 10)}
    assert (range_of(counts, {}), ledger.release(counts, {})) == ((35, 40), (30, 35))
