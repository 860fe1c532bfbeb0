"""The admin for tracked records, which writes through the services like everything else."""

from typing import Any, cast

from django.contrib.auth.base_user import AbstractBaseUser
from django.db import models
from django.forms import BaseModelFormSet, ModelForm, Textarea
from django.http import HttpRequest
from simple_history.admin import SimpleHistoryAdmin

from sampling import services
from sampling.fields import NumberField
from sampling.models import Tracked

FORM_FIELDS: dict[Any, Any] = {
    models.TextField: {"widget": Textarea(attrs={"rows": 4, "class": "vLargeTextField"})},
    models.FloatField: {"form_class": NumberField},
}


class TrackedAdmin(SimpleHistoryAdmin):  # type: ignore[misc]
    formfield_overrides = FORM_FIELDS

    def save_model(self, request: HttpRequest, obj: Tracked, form: ModelForm[Any], change: bool) -> None:
        services.save(obj, author(request))

    def save_formset(
        self, request: HttpRequest, form: ModelForm[Any], formset: BaseModelFormSet[Any, Any], change: bool
    ) -> None:
        changed = formset.save(commit=False)
        for record in formset.deleted_objects:
            services.delete(record, author(request))
        for record in changed:
            services.save(record, author(request))

    def delete_model(self, request: HttpRequest, obj: Tracked) -> None:
        services.delete(obj, author(request))

    def delete_queryset(self, request: HttpRequest, queryset: models.QuerySet[Any]) -> None:
        for record in queryset:
            services.delete(record, author(request))


def author(request: HttpRequest) -> AbstractBaseUser:
    return cast(AbstractBaseUser, request.user)
