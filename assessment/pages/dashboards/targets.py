"""The pages on which sampling targets are set."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from sampling import services
from sampling.access import author, requires
from sampling.history import OVERTAKEN, edits_of, version_of
from sampling.models import Port, SamplingTarget
from sampling.redirects import to_messages

_EDIT = "sampling.change_port"


def _month(label: Any, help_text: Any, *, required: bool) -> forms.DateField:
    return forms.DateField(
        label=label,
        help_text=help_text,
        required=required,
        input_formats=["%m/%Y", "%Y-%m"],
        widget=forms.DateInput(format="%m/%Y"),
        error_messages={"invalid": _("Write the month and the year, such as 05/2025.")},
    )


class TargetForm(forms.ModelForm):  # type: ignore[type-arg]
    first_month = _month(_("First month"), _("Write the month and the year, such as 05/2025."), required=True)
    last_month = _month(_("Last month"), _("Leave it empty for a target with no end."), required=False)

    class Meta:
        model = SamplingTarget
        fields = ("gear_kind", "landings", "lobsters", "first_month", "last_month")

    def targets(self) -> list[SamplingTarget]:
        return [self.instance]


class NewTargetsForm(TargetForm):
    ports = forms.ModelMultipleChoiceField(
        Port.objects.all(), label=_("Ports"), to_field_name="code", widget=forms.CheckboxSelectMultiple
    )

    def targets(self) -> list[SamplingTarget]:
        values = {name: self.cleaned_data[name] for name in self.Meta.fields}
        return [SamplingTarget(port=port, **values) for port in self.cleaned_data["ports"]]


@require_http_methods(["GET", "HEAD", "POST"])
@requires(_EDIT)
def target_list(request: HttpRequest) -> HttpResponse:
    form = NewTargetsForm(request.POST if request.method == "POST" else None)
    if _saved(request, form):
        return to_messages(request.path)
    targets = SamplingTarget.objects.select_related("port").order_by("simulated", "port", "gear_kind", "first_month")
    return render(request, "assessment/dashboards/targets.html", {"form": form, "targets": targets})


@require_http_methods(["GET", "HEAD", "POST"])
@requires(_EDIT)
def target_detail(request: HttpRequest, pk: int) -> HttpResponse:
    target = get_object_or_404(SamplingTarget, pk=pk)
    context = {"title": str(target), "version": version_of(target, []), "edits": edits_of(target, [])}
    form = TargetForm(request.POST if request.method == "POST" else None, instance=target)
    if form.is_bound and request.POST.get("version") != context["version"]:
        messages.error(request, OVERTAKEN)
        return redirect("assessment:sampling_target", pk)
    if "remove" in request.POST:
        services.delete(target, author(request))
        messages.success(request, _("The target was removed."))
    elif not _saved(request, form):
        return render(request, "assessment/dashboards/target.html", context | {"form": form, "target": target})
    return redirect("assessment:sampling_targets")


def _saved(request: HttpRequest, form: TargetForm) -> bool:
    """All of the form's targets, or none."""
    if not form.is_valid():
        return False
    try:
        with transaction.atomic():
            for target in form.targets():
                services.save(target, author(request))
    except (ValidationError, IntegrityError):  # The form has checked all but the one constraint.
        message = _("%(port)s already has a target for this gear that starts in this month. Edit that one.")
        form.add_error("first_month", message % {"port": target.port})
        return False
    messages.success(request, _("The targets are saved."))
    return True
