"""The published reports for programs. None of it needs a sign-in."""

from collections.abc import Callable
from typing import Any, TypeVar

from django.db.models import Prefetch
from django.shortcuts import get_object_or_404
from django.urls import path, reverse
from django_filters import rest_framework as filters
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiResponse, extend_schema, extend_schema_field
from pydantic import BaseModel
from rest_framework import generics, permissions, serializers
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.request import Request
from rest_framework.response import Response

from assessment.models import Run
from reports.addresses import VERSION
from reports.document import Document
from reports.models import Report, ReportFile, ReportPart, Withdrawal
from reports.numbers import COLUMNS, Numbers, rows_of
from reports.selectors import STATUSES, with_status
from sampling.api.errors import FAILURES
from sampling.downloads import download
from sampling.language import LANGUAGES, Language, Text
from sampling.tables.writer import write_table

T = TypeVar("T")


def _described_by(model: type[BaseModel]) -> Callable[[T], T]:
    """The decorator takes pydantic's models too, which its annotations do not say."""
    return extend_schema_field(model)  # type: ignore[arg-type, return-value]


@_described_by(Text)
class TextField(serializers.Field[Text, None, dict[str, str], Any]):
    def to_representation(self, value: Text) -> dict[str, str]:
        return value.model_dump()


class PartSerializer(serializers.ModelSerializer[ReportPart]):
    slug = serializers.CharField(source="stock.slug")
    species = serializers.CharField(source="stock.species.code")
    method = serializers.CharField(help_text="The model that the limit comes from.")

    class Meta:
        model = ReportPart
        fields = (
            "slug",
            "species",
            "run",
            "method",
            "last_data_year",
            "b_bmsy",
            "f_fmsy",
            "catch_limit_t",
            "weight_basis",
            "factor",
        )


class WithdrawalSerializer(serializers.ModelSerializer[Withdrawal]):
    reason = TextField()

    class Meta:
        model = Withdrawal
        fields = ("created_at", "reason")


class ReportSerializer(serializers.ModelSerializer[Report]):
    name = serializers.CharField(source="__str__")
    status = serializers.ChoiceField(STATUSES)
    title = TextField(source="document.title")
    advice = TextField(source="document.advice")
    stocks = PartSerializer(source="parts", many=True)
    withdrawal = WithdrawalSerializer(allow_null=True)
    links = serializers.SerializerMethodField()

    class Meta:
        model = Report
        fields: tuple[str, ...] = (
            *("name", "slug", "year", "version", "status", "published_at", "simulated", "historical", "title"),
            *("advice", "catch_limit_t", "weight_basis", "stocks", "withdrawal", "links"),
        )

    def get_links(self, report: Report) -> dict[str, str]:
        routes = {"page": "reports:report", "json": "api_report", "csv": "api_report_csv", "bundle": "reports:bundle"}
        links = {name: reverse(route, args=report.key) for name, route in routes.items()}
        links |= {f"pdf_{code}": reverse("reports:pdf", args=[*report.key, code]) for code in LANGUAGES}
        return {name: self.context["request"].build_absolute_uri(link) for name, link in links.items()}


class WholeReportSerializer(ReportSerializer):
    numbers = serializers.SerializerMethodField()
    document = serializers.SerializerMethodField()

    class Meta(ReportSerializer.Meta):
        fields = (*ReportSerializer.Meta.fields, "numbers", "document")

    @_described_by(Numbers)
    def get_numbers(self, report: Report) -> dict[str, Any]:
        return _numbers(report).model_dump(mode="json")

    @_described_by(Document)
    def get_document(self, report: Report) -> dict[str, Any]:
        return report.document.model_dump(mode="json")


def _numbers(report: Report) -> Numbers:
    return Numbers.model_validate_json(report.file(ReportFile.NUMBERS))


class ReportFilter(filters.FilterSet):  # type: ignore[misc]
    stock = filters.CharFilter("parts__stock__slug")
    year = filters.NumberFilter(min_value=0, max_value=9999, decimal_places=0)
    status = filters.ChoiceFilter(choices=[(each, each) for each in STATUSES])


class PublicView(generics.GenericAPIView[Report]):
    authentication_classes = ()
    permission_classes = (permissions.AllowAny,)

    def get_queryset(self) -> Any:
        runs = Prefetch("parts__run", Run.objects.select_related("analysis").defer("result_json"))
        return with_status(Report.objects.prefetch_related("parts__stock__species", runs))

    def get_object(self) -> Any:
        return get_object_or_404(self.get_queryset(), **self.kwargs)

    def finalize_response(self, *args: Any, **kwargs: Any) -> Any:
        response = super().finalize_response(*args, **kwargs)
        response["Access-Control-Allow-Origin"] = "*"  # Other sites' pages may show the figures.
        return response


class ReportList(PublicView, generics.ListAPIView[Report]):
    """Every version ever published, the latest advice first."""

    serializer_class = ReportSerializer
    filterset_class = ReportFilter


class ReportDetail(PublicView):
    """One version, with every number that it prints or draws, and its words in both languages."""

    serializer_class = WholeReportSerializer

    def get(self, request: Request, **key: Any) -> Response:
        return Response(self.get_serializer(self.get_object()).data)


class _WhateverIsAccepted(DefaultContentNegotiation):
    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class ReportTable(PublicView):
    """The same numbers, one to a row. With `?lang=pt` it has semicolons and decimal commas."""

    content_negotiation_class = _WhateverIsAccepted

    @extend_schema(responses={(200, "text/csv"): OpenApiResponse(OpenApiTypes.STR), **FAILURES})
    def get(self, request: Request, **key: Any) -> Any:
        report = self.get_object()
        language: Language = "pt" if request.query_params.get("lang", "").startswith("pt") else "en"
        rows = rows_of(report, report.status, _numbers(report))
        return download(f"manzua-{report}", "csv", lambda file: write_table(file, "csv", COLUMNS, rows, language))


urlpatterns = [
    path("", ReportList.as_view(), name="api_reports"),
    path(VERSION, ReportDetail.as_view(), name="api_report"),
    path(VERSION + "numbers.csv", ReportTable.as_view(), name="api_report_csv"),
]
