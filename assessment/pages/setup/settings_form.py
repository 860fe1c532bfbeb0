"""The form of any method's settings."""

from collections.abc import Mapping
from copy import copy
from typing import Any

from django.http import QueryDict

from assessment.inputs.queries import inputs_of, query_of
from assessment.methods.presenting.outline import Setting, mistakes, outline, with_labels
from assessment.methods.presenting.summarising import GEAR_KINDS
from assessment.methods.settings import Settings
from assessment.models import Analysis
from assessment.pages.setup.controls import UNSTATED, Control, ControlledForm, Fallback, control_of, sentence
from sampling.language import Text, say


class SettingsForm(ControlledForm):
    def __init__(
        self,
        settings: type[Settings],
        stored: Mapping[str, Any],
        data: QueryDict | None = None,
        *,
        draft: Mapping[str, Any] | None = None,
        supplied: Mapping[str, Any] | None = None,
        spare: Mapping[str, Any] | None = None,
        options: Mapping[str, dict[str, str]] | None = None,
    ) -> None:
        """`draft` is the settings as far as they are known, and `supplied` what the stock adds to those.

        `spare` is what it would supply in place of the ones stated. `options` has choices by a setting's name.
        """
        super().__init__(data)
        self.settings, self.options = settings, options or {}
        self._draft, self._supplied, self._spare = dict(stored if draft is None else draft), supplied or {}, spare or {}
        #: The settings to store, once the form is valid.
        self.values: dict[str, Any] = {}
        #: Why the analysis cannot run as things stand, which does not stop it from being saved.
        self.problems: list[Text] = []
        self.controls = {
            each.name: control_of(self, each, f"set-{each.name}", stored.get(each.name, UNSTATED), self._fallback(each))
            for each in outline(settings)
            if each.name in stored or not each.label.is_for_files
        }

    @classmethod
    def of(cls, analysis: Analysis, data: QueryDict | None, *, is_sound: bool = True) -> "SettingsForm":
        """What the stock supplies depends on the settings, so they are read once without it."""
        settings, stored, options = analysis.method.settings, analysis.settings, _options(analysis)
        first = cls(settings, stored, data, options=options)
        sound = first.values if first.is_valid() else {} if settings.errors_in_part(stored) else stored
        draft = first.values if data is not None else stored
        if query_of(analysis.method).reads_records or not is_sound:
            return cls(settings, stored, data, draft=draft, options=options)
        probe = copy(analysis)
        probe.settings = sound
        inputs = inputs_of(probe)
        probe.settings = {name: value for name, value in sound.items() if name == "measure"}
        spare = inputs if probe.settings == sound else inputs_of(probe)
        form = cls(settings, stored, data, draft=draft, supplied=inputs.settings, spare=spare.settings, options=options)
        form.problems = [with_labels(settings, problem) for problem in inputs.problems]
        return form

    @property
    def usual(self) -> list[Control]:
        return [each for each in self.controls.values() if not each.setting.label.is_rare]

    @property
    def rare(self) -> list[Control]:
        return [each for each in self.controls.values() if each.setting.label.is_rare]

    @property
    def rare_in_use(self) -> list[Control]:
        return [each for each in self.rare if each.is_in_use]

    @property
    def opens_rare(self) -> bool:
        return self.is_bound and any(each.has_changed or each.has_errors for each in self.rare)

    def in_force(self, setting: Setting) -> Any:
        return self._draft.get(setting.name, self._fallback(setting).value)

    def is_valid(self) -> bool:
        return super().is_valid() and not self.is_refused

    def clean(self) -> None:
        self.values = {name: value for name, each in self.controls.items() if (value := each.value()) is not UNSTATED}
        has_unread_fields = bool(self.errors) or self.is_refused
        for place, cause in mistakes(self.settings, {**self._supplied, **self.values}):
            control = self.controls.get(str(place[0])) if place else None
            # A field that could not be read would make others look wrong.
            if has_unread_fields and (not control or control.has_errors or "“" in cause.en):
                continue
            if control:
                control.refuse(place[1:], sentence(cause))
            else:
                self.add_error(None, sentence(cause))

    def _fallback(self, setting: Setting) -> Fallback:
        name = setting.name
        others = {key: value for key, value in self._draft.items() if key != name}
        if name in (preset := self.settings.completed(others)):
            return Fallback(preset[name], say("From the published set-up"))
        if name in (supplied := self._spare if name in self._draft else self._supplied):
            return Fallback(supplied[name], say("From the stock"))
        return Fallback(setting.default, say("Default"))


def _options(analysis: Analysis) -> dict[str, dict[str, str]]:
    links = analysis.stock.index_links.select_related("series")
    table = analysis.tables.first() if analysis.pk else None
    gears = sorted({row["gear"] for row in table.rows if row.get("gear")}) if table else []
    options = {
        "series": {link.series.name: str(link.series.title) for link in links},
        "gear": {gear: gear for gear in gears},
    }
    if "index_gear" in analysis.method.settings.model_fields:  # Its gears are the kinds in the stock's records.
        options["gear"] = options["index_gear"] = {kind: str(name) for kind, name in GEAR_KINDS.items()}
    return options
