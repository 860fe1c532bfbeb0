"""The admin for tracked records, which writes through the services like everything else."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.paginator import Paginator
from django.db import models
from django.http import Http404, HttpRequest, HttpResponse
from django.template.response import TemplateResponse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from sampling import services
from sampling.access import author, is_reviewer
from sampling.fields import NumberField
from sampling.history import OVERTAKEN, edits_of, version_of
from sampling.models import Row, Tracked

FORM_FIELDS: dict[Any, Any] = {
    models.TextField: {"widget": forms.Textarea(attrs={"rows": 4, "class": "vLargeTextField"})},
    models.FloatField: {"form_class": NumberField},
}
_EDITS_PER_PAGE, _MOST_USERS_LISTED = 100, 20


class TrackedForm(forms.ModelForm[Any]):
    #: Whether the record has changed since its page was opened.
    is_stale = False

    def clean(self) -> dict[str, Any] | None:
        if self.is_stale:
            raise ValidationError(OVERTAKEN)
        return super().clean()

    def full_clean(self) -> None:
        super().full_clean()
        if self.is_bound and not self.errors:
            try:
                self.instance.validate_constraints()  # Django skips those that involve a read-only field.
            except ValidationError as error:
                self.add_error(None, ValidationError(error.messages))


class TrackedAdmin(admin.ModelAdmin[Any]):
    form = TrackedForm
    formfield_overrides = FORM_FIELDS
    change_form_template = "admin/tracked_form.html"

    def get_form(self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any) -> Any:
        form: Any = super().get_form(request, obj, change, **kwargs)
        form.is_stale = bool(obj) and request.POST.get("_version") not in (None, self._version(obj))
        return form

    def render_change_form(self, request: HttpRequest, context: dict[str, Any], *args: Any, **kwargs: Any) -> Any:
        if record := kwargs.get("obj"):
            context["version"] = request.POST.get("_version") or self._version(record)
        return super().render_change_form(request, context, *args, **kwargs)

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        """Old and new values, of the record and of the rows that its page edits, deleted ones included."""
        record = self.get_object(request, object_id)
        if not self.has_view_or_change_permission(request, record):
            raise PermissionDenied
        if record is None:
            raise Http404
        edits = edits_of(record, self._parts())
        context = {
            **self.admin_site.each_context(request),
            "title": _("History: %(record)s") % {"record": record},
            "opts": self.opts,
            "object": record,
            "module_name": self.opts.verbose_name_plural,
            "page": Paginator(edits, _EDITS_PER_PAGE).get_page(request.GET.get("p")),
        }
        return TemplateResponse(request, "admin/tracked_history.html", context)

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """What stands in the way of a deletion may be field records, which only reviewers are to read."""
        users = self._first_users(objs)
        if len(users) > _MOST_USERS_LISTED:
            return [], {}, set(), [_("Records that use it: more than %(count)s.") % {"count": _MOST_USERS_LISTED}]
        if any(isinstance(each, Row) for each in users):
            others: Any = [], {}, set()
            protected = [f"{capfirst(each._meta.verbose_name)}: {each}" for each in users]
        else:
            *others, protected = super().get_deleted_objects(objs, request)
        if protected and not is_reviewer(request.user):
            protected = [_("Records that use it: %(count)s.") % {"count": len(protected)}]
        return *others, protected

    def save_model(self, request: HttpRequest, obj: Tracked, form: Any, change: bool) -> None:
        services.save(obj, author(request))

    def save_formset(self, request: HttpRequest, form: Any, formset: Any, change: bool) -> None:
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

    def _first_users(self, records: Any) -> list[Any]:
        """A few of each kind of row that protects them. Django would load all, which for a species is every lobster."""
        users: list[Any] = []
        for relation in (each for each in self.model._meta.related_objects if each.on_delete is models.PROTECT):
            model = relation.related_model
            rows = model._default_manager.filter(**{f"{relation.field.name}__in": records}).order_by()
            references = [field.name for field in model._meta.concrete_fields if field.is_relation]
            users += rows.select_related(*references)[: _MOST_USERS_LISTED + 1]
        return users

    def _parts(self) -> list[Any]:
        return [inline.model for inline in self.inlines]

    def _version(self, record: Tracked) -> str:
        return version_of(record, self._parts())
