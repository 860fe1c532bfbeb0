"""The filters, which every tab shares."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import pandas as pd
from django import forms
from django.utils.translation import gettext_lazy as _

from assessment.derived import dashboard_sums
from assessment.derived.year_sums import LENGTHS
from sampling.models import Export, GearKind, Measure, Port, Sex, Species
from sampling.models.records import EARLIEST_DAY

_ALL = ("", _("All"))
_LAST_YEAR = 2200


@dataclass(frozen=True)
class Selection:
    simulated: bool = False
    #: The one year that the coverage grid shows.
    year: int | None = None
    first: int | None = None
    last: int | None = None
    state: str = ""
    port: Port | None = None
    gear: str = ""
    species: Species | None = None
    sex: str = ""
    measure: str = ""
    step: str = ""

    @property
    def period(self) -> list[str]:
        """The columns that name a row's period."""
        return ["year", "month"] if self.step == "month" else ["year"]

    @property
    def years(self) -> tuple[int, int]:
        return self.first or EARLIEST_DAY.year, self.last or _LAST_YEAR

    def table(self, name: str) -> pd.DataFrame:
        """The stored sums that pass the filters. With nothing stored it has no columns either."""
        rows = dashboard_sums.table(name, simulated=self.simulated, state=self.state, port=self.port)
        if rows.empty:
            return rows
        is_kept = rows["year"].between(*self.years)
        for column, value in (("kind", self.gear), ("species", self.species and self.species.pk), ("sex", self.sex)):
            if value and column in rows:
                is_kept &= rows[column] == value
        return rows[is_kept]


def _year(label: Any) -> forms.IntegerField:
    widget = forms.NumberInput({"class": "year"})
    return forms.IntegerField(label=label, min_value=EARLIEST_DAY.year, max_value=_LAST_YEAR, widget=widget)


class FilterForm(forms.Form):
    """A tab shows and applies some of the filters, and carries the others on to the next tab."""

    year = _year(_("Year"))
    first = _year(_("First year"))
    last = _year(_("Last year"))
    state = forms.ChoiceField(label=_("State (UF)"))
    port = forms.ModelChoiceField(Port.objects.all(), label=_("port"), to_field_name="code", empty_label=_ALL[1])
    gear = forms.ChoiceField(label=_("gear"), choices=[_ALL, *GearKind.choices])
    species = forms.ModelChoiceField(
        Species.objects.all(), label=_("species"), to_field_name="code", empty_label=_ALL[1]
    )
    sex = forms.ChoiceField(label=_("sex"), choices=[_ALL, *Sex.choices])
    measure = forms.ChoiceField(
        label=_("Length"), choices=[("", _("most common")), *((each, Measure(each).label) for each in LENGTHS)]
    )
    step = forms.ChoiceField(label=_("Period"), choices=[("", _("by year")), ("month", _("by month"))])
    source = forms.ChoiceField(label=_("Data"), choices=[(each, each) for each in dashboard_sums.SOURCES.values()])

    def __init__(self, query: Any, shown: Collection[str]) -> None:
        super().__init__(query)
        self._shown = shown
        states = {*Port.objects.values_list("state", flat=True)}
        states |= {*Export.current().exclude(state="").values_list("state", flat=True).distinct()}
        self.fields["state"].choices = [_ALL, *((state, state) for state in sorted(states))]  # type: ignore[attr-defined]
        for field in self.fields.values():
            field.required = False

    def shown_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self._shown]

    def clean(self) -> None:
        first, last, state, port = map(self.cleaned_data.get, ("first", "last", "state", "port"))
        if "last" in self._shown and first and last and first > last:
            self.add_error("last", _("The last year is before the first."))
        if "port" in self._shown and state and port and port.state != state:
            self.add_error("port", _("This port is not in the chosen state."))

    def selection(self, *, simulated: bool) -> Selection:
        return Selection(simulated, **{name: self.cleaned_data[name] for name in self._shown})
