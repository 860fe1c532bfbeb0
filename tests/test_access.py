"""Every route against every role. A route that has no rule here fails."""

import re
from datetime import date

import pytest
from django.apps import apps
from django.contrib.contenttypes.models import ContentType
from django.urls import URLResolver, get_resolver, reverse

from assessment.models import Analysis, Run, SimulatedTruth, Snapshot, Stock
from assessment.services import derivation
from assessment.services.execution import bring_up_to_date
from monitoring.demo import green_biology
from monitoring.roles import Role
from monitoring.summaries import refresh_all
from reports.models import AdoptedLimit
from sampling import services
from sampling.models import Port, Processor, SamplingTarget, Species, Synonym, WeightBasis
from tests import records
from tests.reports.reading import drafted, published

SIGNED_IN = set(Role.values)
ANYONE = {None, *SIGNED_IN}
FIELD, STAFF, SCIENTIST = {"sampler", "scientist"}, {"scientist", "administrator"}, {"scientist"}
_KIND = "(landings|trips|fleet-months|tags)"
_DATA = "(sampling|assessment)_[a-z]+"

#: Who is let in, by the route's full name. The first pattern that matches decides.
RULES = {
    "reports:(home|archive|feed|latest|report|pdf|figure|bundle)|api_(reports|report|report_csv)": ANYONE,
    "reports:(limits|season|season_(json|csv|figure)|compliance|compliance_(json|table))": ANYONE,
    "reports:(limit_add|limit_edit)": {"regulator"},
    "reports:subscriptions": SIGNED_IN,
    "reports:(full_bundle|correct|withdraw|drafts|draft|draft_(add|edit|discard|pdf|figure))": SCIENTIST,
    "sampling:(field|service_worker|manifest|sheet|regulations)": ANYONE,
    "login|logout|health|api_schema|api_docs": ANYONE,
    "start|tokens|password_change|password_change_done|api:(species|ports|gears|regulations)-list": SIGNED_IN,
    f"sampling:(records|queue|record)|api:(profile|vessels-list)|api:{_KIND}-(list|detail|history|void)": FIELD,
    f"api:{_KIND}-(accept|return)|api:declarations-(list|detail|history|void|accept|return)": SCIENTIST,
    "api:processors-list|assessment:run_records": SCIENTIST,
    "sampling:(batches|batch|undo|original|problems|tables|export|template)": SCIENTIST,
    "assessment:(stocks|stock|rerun|run|figure|run_file|models|models_figure)": STAFF,
    "assessment:(biology|life_history|what_if|what_if_figure|points)": STAFF,
    "attention|assessment:(stock_add|stock_edit|analysis_add|analysis_edit|cancel|origins|input_table)": STAFF,
    "assessment:(compare|compare_table|compare_figure|truth_figure)": STAFF,
    "assessment:(dashboards|dashboard|dashboard_table|dashboard_figure|sampling_targets|sampling_target)": STAFF,
    "assessment:adopt": SCIENTIST,
    "assessment:(derived|derived_table|derived_figure|cpue|fit_conversion|fit_figure)": STAFF,
    "admin:(index|login|logout|app_list|jsi18n|view_on_site|password_change|password_change_done)": STAFF,
    f"admin:{_DATA}_(changelist|add|change|delete|history)": STAFF,
    "admin:monitoring_user_(changelist|add|change|history)|admin:auth_user_password_change": {"administrator"},
    "admin:monitoring_user_delete|admin:autocomplete|api:missing": set(),
}


def routes(patterns, namespace=""):
    for each in patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, f"{each.namespace}:" if each.namespace else namespace)
        # The admin's nameless routes only redirect to named ones.
        elif each.name or namespace != "admin:":
            yield f"{namespace}{each.name}", list(each.pattern.regex.groupindex)


#: These take away what the other routes show.
_SPOILING = ("sampling:undo", "reports:draft_discard", "assessment:rerun")
ROUTES = list(routes(get_resolver().url_patterns))


def rule_for(name):
    return next((roles for pattern, roles in RULES.items() if re.fullmatch(pattern, name)), None)


def test_every_route_has_a_rule():
    assert [name for name, _ in ROUTES if rule_for(name) is None] == []


def _simulated_copy(real):
    stock = Stock(
        slug="s",
        name_pt="s",
        name_en="s",
        species=Species.objects.get(code="SLC"),
        weight_basis="whole",
        simulated=True,
    )
    services.save(stock)
    services.save(analysis := Analysis(stock=stock, method_name="production"))
    SimulatedTruth.objects.create(stock=stock, by_year=[{"year": 1979, "b_bmsy": 1}])
    inputs = real.snapshot.inputs.model_copy(update={"simulated": True, "weight_basis": WeightBasis.WHOLE})
    fields = {name: getattr(real, name) for name in ("settings", "method_version", "state", "result_json")}
    return Run.objects.create(analysis=analysis, snapshot=Snapshot.of(inputs).stored(), **fields)


@pytest.fixture
def address_of(stock, assess, approve, scientist, send, load, edit_catch, plain_figures):
    """Addresses with real objects behind them, so that “not found” cannot pass for either answer."""
    earlier = assess()
    edit_catch(1979, tonnes=900.0)
    run = approve(assess())
    report, draft, processor = published(run), drafted(run), Processor(name="Secret processor", state="CE")
    limit = AdoptedLimit(
        year=2024, species_codes="SLC", tonnes=9, weight_basis="whole", closure_percent=95, act_name="-"
    )
    target = SamplingTarget(
        port=Port.objects.first(), gear_kind="trap", landings=1, lobsters=1, first_month=date(2024, 1, 1)
    )
    for each in (processor, limit, target):
        services.save(each)
    made = {
        "landings": records.landing(vessel_name="Secret vessel"),
        "trips": records.trip(),
        "fleet-months": records.fleet_month(),
        "tags": records.tag(),
        "declarations": records.declaration(processor),
    }
    assert all(send(record, kind, "scientist")["http"] == 201 for kind, record in made.items())
    lobsters = "".join(f"1975-06-03,Natal,Secret vessel,NUL,{60 + n},{170 + 2 * n}\n" for n in range(30))
    batch = load("specimens", f"date,port,vessel,species,CL,TL\n{lobsters}").batch
    services.save(Synonym(scope="port", written="natal rn", meaning="natal"))
    derivation.derive(stock)
    green_biology.add(stock)
    refresh_all()
    services.save(Analysis(stock=stock, method_name="length-comparison"))
    _, by_age, sampled = (
        bring_up_to_date(stock.analyses.get(method_name=name), lambda step: None)
        for name in ("yield-per-recruit", "catch-curve-age", "length-comparison")
    )
    simulated = _simulated_copy(run)

    def address_of(name, parameters):
        known = {
            "pk": run.pk,
            "slug": stock.slug,
            "year": 1980,
            "version": 1,
            "language": "en",
            "app_label": "sampling",
        }
        known |= {"name": "catch", "uuid": made["landings"]["id"], "other": earlier.pk, "kind": "landings"}
        known |= {
            "id": scientist.pk,
            "content_type_id": ContentType.objects.get_for_model(stock).pk,
            "object_id": stock.pk,
        }
        known |= {"rest": "nothing/", "form": "csv", "table": "coverage"}
        particular = {
            "assessment:derived.*": {"name": "conversions"},
            "assessment:run_file": {"name": "posterior.nc"},
            "assessment:models_figure": {"name": "biomass"},
            "assessment:truth_figure": {"pk": simulated.pk, "name": "b_bmsy"},
            "assessment:compare_figure": {"name": "biomass"},
            "assessment:(rerun|analysis_edit)": {"pk": run.analysis_id},
            "assessment:points": {"pk": by_age.pk},
            "assessment:run_records": {"pk": sampled.pk},
            "assessment:dashboard.*": {"name": "lengths", "table": "classes", "chart": "distribution"},
            "assessment:sampling_target": {"pk": target.pk},
            "reports:(season.*|limit_edit)": {"pk": limit.pk},
            "reports:(draft.*|figure)": {"pk": draft.pk, "name": report.document.figures[0].name},
            "sampling:.*": {"slug": "landings", "pk": batch},
        }
        known |= next((own for pattern, own in particular.items() if re.fullmatch(pattern, name)), {})
        if name.startswith("api:") and "id" in parameters:
            known["id"] = made[name[4:].rpartition("-")[0]]["id"]
        elif match := re.fullmatch("admin:(monitoring|sampling|assessment)_([a-z]+)_.*", name):
            known["object_id"] = apps.get_model(*match.groups())._default_manager.first().pk
        query = {"given": "cephalothorax_mm", "gives": "total_mm"} if name.startswith("assessment:fit") else {}
        query |= {"minimum": 180} if name == "assessment:what_if_figure" else {}
        return reverse(name, kwargs={each: known[each] for each in parameters}, query=query)

    return address_of


def outcome(client, name, address, method=None):
    """“in”, “out”, or the status of an answer that is neither."""
    if re.search("-(accept|return|void)$", name):
        # A revision that never was gets as far as the conflict, and alters nothing.
        answer = client.post(address, {"revision": 0, "comment": "x"}, "application/json")
    elif name in (
        "logout",
        "admin:logout",
        "assessment:rerun",
        "assessment:adopt",
        "assessment:points",
        "assessment:cancel",
        "sampling:undo",
        "reports:draft_discard",
    ):
        answer = client.post(address, follow=True)
    else:
        answer = getattr(client, method or "get")(address, follow=True)
    is_sent_to_sign_in = name != "login" and answer.request["PATH_INFO"] == "/login/"
    if answer.status_code in (401, 403) or (name, answer.status_code) == ("api:missing", 404) or is_sent_to_sign_in:
        return "out", answer
    is_in = answer.status_code in (200, 409) or (name, answer.status_code) == ("health", 503)  # No worker runs here.
    return "in" if is_in else answer.status_code, answer


@pytest.mark.parametrize("role", [None, *Role.values])
def test_each_role_gets_in_where_the_rules_say_and_nowhere_else(role, address_of, client_of):
    wrong, client = [], client_of(role)
    for name, parameters in sorted(ROUTES, key=lambda route: route[0] in _SPOILING):
        address, expected = address_of(name, parameters), "in" if role in rule_for(name) else "out"
        found, answer = outcome(client, name, address)
        if found != expected or (role in (None, "regulator") and b"Secret" in answer.getvalue()):
            wrong.append((name, found))
        for method in ("post", "put") if expected == "out" else ():
            if (found := outcome(client, name, address, method)[0]) not in ("out", 405):
                wrong.append((name, method, found))
        if name.endswith("logout"):
            client = client_of(role)
    assert wrong == []
