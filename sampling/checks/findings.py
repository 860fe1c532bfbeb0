"""What a check can find, by stable code, and its wording."""

from contextlib import suppress
from datetime import date

from django.utils.translation import gettext_lazy as _
from pydantic import BaseModel

from sampling.fields import in_both_languages
from sampling.language import Text

ERRORS = {
    "future_date": _("This date is in the future."),
    "departure_after_landing": _("The departure is after the landing."),
    "effort_of_other_gear": _("This does not apply to the chosen gear."),
    "catch_not_known": _("The catch is marked as unknown, yet it has weights."),
    "catch_repeated": _("This species and form are already in the catch. Add the weights together."),
    "sample_not_weighed": _("A sample that is part of the catch needs its weight."),
    "sample_without_catch": _("Lobsters were measured, but there is no catch for them to come from."),
    "sample_heavier_than_catch": _("The sample ({sample} kg) is heavier than its catch ({catch} kg)."),
    "sample_of_other_species": _("The sample is marked as being of one species only, and this is another."),
    "no_length": _("Give at least one length."),
    "state_not_female": _("Only a female can be ovigerous or have another reproductive state."),
    "not_first_of_month": _("Give the month as its first day."),
    "beyond_month": _("This month has only {days} days."),
    "more_out_than_active": _("More boats are out than the {active} that are active."),
    "day_repeated": _("This day is already counted."),
    "month_repeated": _("This port, month and gear already have a count. Edit that one."),
    "vessel_ambiguous": _("Several vessels of this port have that name. Choose one from the list."),
    "vessel_misnamed": _("This is not that vessel's name. To name another vessel, leave the id empty."),
    "vessel_unnamed": _("A vessel's name needs a letter or a digit."),
    "not_your_port": _("This is not one of your ports. Choose another, or ask an administrator to add it."),
}
WARNINGS = {
    "centimetres": _("{value} looks like centimetres. Lengths are in millimetres."),
    "implausible_size": _("{value} mm is outside the usual range, {least} to {most} mm."),
    "out_of_proportion": _("{value} does not fit a cephalothorax of {length} mm."),
    "implausible_catch_rate": _("{value} kg is a very large catch for this effort."),
    "species_not_landed": _("A measured species is missing from the catch."),
    "cephalothorax_of_tails": _("Only tails were landed, yet cephalothorax lengths were entered: {value}."),
    "more_measured_than_landed": _("{value} lobsters were measured, but the catch has only {landed}."),
    "implausible_mean_weight": _("Weight and number give {value} kg a lobster."),
    "sample_does_not_fit": _("Lobsters of these sizes would weigh {least} to {most} kg together, not {value} kg."),
    "not_the_whole_catch": _(
        "This sample is marked as the whole catch, but it is lighter, or another sample shares it."
    ),
    "sample_empty": _("This sample has no lobsters."),
    "fishing_beyond_trip": _("Days fishing: {value}. Days at sea: {days}."),
    "swapped_date": _("Day and month may be swapped. Did you mean {swapped}?"),
    "long_trip": _("A trip of {value} days is unusually long."),
    "likely_duplicate": _("Another record looks like this one. It may have been entered twice."),
    "tag_not_released": _("No release of this tag is on record before this date."),
    "tag_differs": _("The species or sex differs from the release, or the lobster has shrunk."),
}
FLAGS = {
    "undersized": _("Below the minimum size: {count}."),
    "berried": _("Berried females: {count}."),
    "banned_gear": _("This gear is banned."),
    "marambaias": _("Fishing on marambaias is banned."),
    "closed_season": _("Landed in the closed season."),
}
MESSAGES = ERRORS | WARNINGS | FLAGS


class Finding(BaseModel):
    """Records store their warnings as JSON, so fields may be added but not changed."""

    code: str
    #: Where it is, such as “samples.0.specimens.12.cephalothorax_mm”; empty for the record as a whole.
    path: str = ""
    #: For the message. `value` is what was entered; dates are in ISO form.
    values: dict[str, int | float | str] = {}

    @property
    def key(self) -> str:
        """What acknowledging names: the check, the field and the value, but not the row, which may move."""
        return f"{self.code}:{self.path.rpartition('.')[2]}:{Text.of(self.values.get('value', '')).en}"

    @property
    def message(self) -> str:
        return str(MESSAGES[self.code]).format_map({name: _shown(value) for name, value in self.values.items()})

    @property
    def text(self) -> Text:
        return in_both_languages(lambda: self.message)


def found(code: str, path: str = "", **values: float | str) -> Finding:
    return Finding(code=code, path=path, values=values)


def _shown(value: float | str) -> Text:
    with suppress(ValueError):
        if isinstance(value, str):
            return Text.of(date.fromisoformat(value))
    return Text.of(value)
