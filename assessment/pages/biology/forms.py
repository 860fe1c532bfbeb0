from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from assessment.methods.mortality.regression import FEWEST_POINTS
from assessment.methods.per_recruit.what_if import Limits
from assessment.models import Analysis, Run, SuppliedTable
from assessment.pages.biology.supplied import read_rows
from sampling.admin.tracked import TrackedForm
from sampling.fields import NumberField, id_in
from sampling.language import Text, say
from sampling.tables import BadInput


class AdoptionForm(forms.Form):
    comment = forms.CharField(label=_("Comment"), widget=forms.Textarea({"rows": 2}), required=False, max_length=4000)


class PointsForm(forms.Form):
    """The first and last point of a catch curve's line."""

    first = forms.TypedChoiceField(label=_("First point"), coerce=float)
    last = forms.TypedChoiceField(label=_("Last point"), coerce=float)

    def __init__(self, run: Run, data: Any = None) -> None:
        assert run.result
        self.by_length, used = run.analysis.method_name == "catch-curve", run.result.settings
        column = "length_mid" if self.by_length else "age"
        points = sorted({float(row[column] or 0) for rows in run.snapshot.inputs.tables.values() for row in rows})
        self.points, self.fewest = points, 2 if run.analysis.method_name == "cohort-survival" else FEWEST_POINTS
        ends: Sequence[Any] = used.get("regression_lengths") or (used.get("full_selection_age"), used.get("last_age"))
        initial = {name: float(end) for name, end in zip(("first", "last"), ends, strict=True) if end is not None}
        super().__init__(data, initial=initial)
        for field in self.fields.values():
            field.choices = [(repr(point), str(Text.of(point))) for point in points]  # type: ignore[attr-defined]

    @staticmethod
    def suits(run: Run) -> bool:
        has_points = run.analysis.method_name in ("catch-curve", "catch-curve-age", "cohort-survival")
        return has_points and bool(run.result and run.snapshot.outline.sizes)

    def clean(self) -> None:
        first, last = (self.cleaned_data.get(name) for name in ("first", "last"))
        if first is not None and last is not None and sum(first <= each <= last for each in self.points) < self.fewest:
            raise forms.ValidationError(
                _("The last point must come after the first, and take in at least %(count)s points."),
                params={"count": self.fewest},
            )

    def settings(self, analysis: Analysis, *, automatic: bool) -> dict[str, Any]:
        first, last = (None, None) if automatic else (self.cleaned_data["first"], self.cleaned_data["last"])
        own = (
            {"regression_lengths": [first, last]} if self.by_length else {"full_selection_age": first, "last_age": last}
        )
        return {name: value for name, value in analysis.settings.items() if name not in own} | (
            {} if automatic else own
        )


class LimitsForm(forms.Form):
    minimum = NumberField(label=_("Minimum size"), min_value=0, max_value=2000)
    maximum = NumberField(
        label=_("Maximum size"), min_value=1, max_value=2000, required=False, help_text=_("Leave it empty for none.")
    )
    release_mortality = NumberField(label=_("Die after release (%)"), min_value=0, max_value=100, required=False)

    def clean(self) -> None:
        minimum, maximum = (self.cleaned_data.get(name) for name in ("minimum", "maximum"))
        if minimum is not None and maximum is not None and maximum <= minimum:
            self.add_error("maximum", _("The maximum size must be above the minimum."))

    @property
    def limits(self) -> Limits:
        values = self.cleaned_data
        return Limits(values["minimum"], values["maximum"], (values["release_mortality"] or 0) / 100)


class SuppliedTableForm(TrackedForm):
    file = forms.FileField(
        label=_("File"), required=False, help_text=_("CSV or a workbook, with the columns that the method takes.")
    )
    unit = forms.ChoiceField(
        label=_("Unit of the lengths"),
        choices=[("", _("as in the header")), ("mm", "mm"), ("cm", "cm")],
        required=False,
    )

    #: What the reader remarked on.
    warnings: Sequence[Text] = ()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        chosen = str(self.instance.analysis_id or self.data.get("analysis") or self.initial.get("analysis") or "")
        analysis = Analysis.objects.filter(pk=id_in(chosen)).first()
        if analysis and "file" in self.fields:
            columns = analysis.method.inputs[analysis.method.main_input].columns
            needed, optional = (
                [each.name for each in columns if each.required == is_needed] for is_needed in (True, False)
            )
            self.fields["file"].help_text = str(
                say(
                    "CSV or a workbook with the columns {needed}. Optional: {optional}.",
                    needed=needed,
                    optional=optional or "–",
                )
            )

    def clean(self) -> dict[str, Any] | None:
        values = super().clean() or {}
        table: SuppliedTable = self.instance
        analysis, upload = table.analysis if table.pk else values.get("analysis"), values.get("file")
        if not upload and not table.pk and "file" not in self.errors:
            self.add_error("file", self.fields["file"].error_messages["required"])
        if table.pk and not upload and values.get("unit"):
            self.add_error("unit", _("The unit applies as a file is read. Choose the file again."))
        if not analysis or not upload:
            return values
        if not table.pk and analysis.tables.exists():
            self.add_error("analysis", _("This analysis already has a table. Edit that one."))
        name = analysis.method.main_input
        layout = analysis.method.inputs[name]
        with TemporaryDirectory() as folder:
            path = Path(folder, "table")
            with path.open("wb") as file:
                file.writelines(upload.chunks())
            try:
                table.rows, self.warnings = read_rows(path, layout, values.get("measure", ""), values.get("unit", ""))
            except BadInput as bad:
                self.add_error("file", str(bad).replace(str(path), upload.name).splitlines())
            else:
                table.analysis, table.name, table.file_name = analysis, name, upload.name
        return values
