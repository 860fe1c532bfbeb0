import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from sampling.importers import IMPORTERS, ImportOptions
from sampling.importers.base import Account
from sampling.importers.importer import Importer
from sampling.importers.vocabularies import Vocabulary, list_of
from sampling.language import Text
from sampling.models import WeightBasis
from sampling.tables import BadInput, Column, Kind, limits
from sampling.tables.layout import plain

_FLAG = re.compile(r"--([a-z]+(?:-[a-z]+)*)")
_FLAGS_IN_BRACKETS = re.compile(r" \(--[^)]*\)")
_AS_BLANK = "-"
_READ_OPTIONS = ("sheet", "decimal", "dates")


class UploadForm(forms.Form):
    kind = forms.ChoiceField(label=_("What the file holds"))
    file = forms.FileField(label=_("File"))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        kind: Any = self.fields["kind"]
        kind.choices = [("", "–"), *((slug, str(importer.title)) for slug, importer in IMPORTERS.items())]
        file = self.fields["file"]
        file.help_text = gettext(
            "CSV, xlsx, xls, ods or ZIP, up to %(limit)s MB. Nothing is saved until you confirm."
        ) % {"limit": limits.MOST_BYTES // limits.MEGABYTE}
        file.widget.attrs |= {
            "data-most-bytes": limits.MOST_BYTES,
            "data-too-large": gettext("This file is too large."),
        }

    def clean_file(self) -> Any:
        try:
            limits.require_size(self.cleaned_data["file"].size)
        except BadInput as bad:
            raise forms.ValidationError(str(bad)) from None
        return self.cleaned_data["file"]


def _choice(label: Any, choices: Any) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=choices, required=False)


def _terms(name: str) -> list[tuple[str, str]]:
    return [(code, str(term.label)) for code, term in Vocabulary(name).terms.items()]


def _option_fields(account: Account) -> dict[str, forms.Field]:
    from_file = ("", _("as the file shows"))
    return {
        "existing": _choice(
            _("Where the file differs from a stored record"),
            [
                ("", _("take plain corrections, and ask about the rest")),
                ("replace", _("replace the stored one")),
                ("keep", _("keep the stored one")),
                ("add", _("add to what is stored")),
            ],
        ),
        "review": _choice(
            _("Records that wait for review"), [("", _("those with a warning")), ("all", _("all")), ("none", _("none"))]
        ),
        "species": _choice(_("Species"), [from_file, *_terms("species")]),
        "series": forms.CharField(label=_("Name of the series"), required=False, max_length=120),
        "source": forms.CharField(label=_("Source"), required=False, max_length=1000),
        "weight_basis": _choice(_("Weight basis"), [from_file, *WeightBasis.choices]),
        "unit": forms.CharField(
            label=_("Unit"),
            help_text=_("For columns whose header names none, such as cm or kg."),
            required=False,
            max_length=120,
        ),
        "sheet": _choice(_("Sheet"), [from_file, *((name, name) for name in account.sheets)]),
        "decimal": _choice(_("Decimal mark"), [from_file, (",", _("comma: 1.234,5")), (".", _("point: 1,234.5"))]),
        "dates": _choice(
            _("Order of dates"),
            [
                from_file,
                ("day-first", _("day/month/year")),
                ("month-first", _("month/day/year")),
                ("year-first", _("year/month/day")),
            ],
        ),
        "fill_down": forms.BooleanField(label=_("A row with no date continues the landing above"), required=False),
        "sum_areas": forms.BooleanField(label=_("Add up the areas"), required=False),
        "whole_years": forms.BooleanField(label=_("Months that the file lacks had no exports"), required=False),
        "simulated": forms.BooleanField(label=_("Simulated data"), required=False),
    }


class ReadingForm(forms.Form):
    """How to read a file: its columns, its unknown words, and the options of its kind."""

    def __init__(self, importer: Importer, options: ImportOptions, account: Account, data: Any = None) -> None:
        super().__init__(data)
        self._options, self._account = options, account
        names = {*importer.options, "simulated", "decimal", "dates", *(["sheet"] if len(account.sheets) > 1 else [])}
        self._option_names = []
        for name, field in _option_fields(account).items():
            if name in names:
                self._option_names.append(name)
                self._add(name, field, getattr(options.read if name in _READ_OPTIONS else options, name))
        columns = [("", gettext("not used")), *((each.name, str(each.title)) for each in importer.layout.columns)]
        self._columns = [each for each in account.columns if not each.name or each.name in importer.layout]
        for at, column in enumerate(self._columns):
            self._add(f"column_{at}", _choice(column.written, columns), column.name)
        for at, value in enumerate(account.values):
            choices = [("", "–"), *_terms(value.vocabulary), (_AS_BLANK, gettext("blank"))]
            label = f"{Vocabulary(value.vocabulary).title}: “{value.written}”"
            self._add(f"value_{at}", _choice(label, choices), _AS_BLANK if value.code == "" else value.code)
        lacking = (
            name for name in dict.fromkeys([*account.missing, *options.read.constants]) if name in importer.layout
        )
        self._constants = [name for name in lacking if name not in names and _can_be_constant(importer.layout[name])]
        for name in self._constants:
            label = gettext("%(column)s, the same for every row") % {"column": importer.layout[name].title}
            listed = list_of(name)
            field = (
                _choice(label, [("", "–"), *_terms(listed)]) if listed else forms.CharField(label=label, required=False)
            )
            self._add(f"constant_{name}", field, options.read.constants.get(name))

    def _add(self, name: str, field: forms.Field, initial: object) -> None:
        self.fields[name], self.initial[name] = field, initial

    @property
    def questions(self) -> list[forms.BoundField]:
        """The fields that could settle a problem, and the explanations already given."""
        asked = {name.replace("-", "_") for problem in self._account.problems for name in _FLAG.findall(problem.en)}
        asked |= set(self._account.missing)
        names = [name for name in self._option_names if name in asked]
        return [self[name] for name in self.fields if name in names or name.startswith(("value_", "constant_"))]

    @property
    def other_options(self) -> list[forms.BoundField]:
        asked = {field.name for field in self.questions}
        return [self[name] for name in self._option_names if name not in asked]

    @property
    def columns(self) -> Iterator[tuple[forms.BoundField, str]]:
        return ((self[f"column_{at}"], column.example) for at, column in enumerate(self._columns))

    @property
    def wants_columns(self) -> bool:
        """Whether a problem may lie in what the columns were taken for."""
        is_unused = any(not column.name for column in self._columns)
        return bool(self._account.missing) or (is_unused and bool(self._account.problems))

    def in_page_words(self, message: Text) -> str:
        """Messages name the command's options. Here the form's fields stand for them."""

        def label(flag: re.Match[str]) -> str:
            field = self.fields.get(flag[1].replace("-", "_"))
            return f"“{field.label}”" if field else flag[0]

        return _FLAG.sub(label, _FLAGS_IN_BRACKETS.sub("", str(message)))

    def options(self) -> ImportOptions:
        given, before = self.cleaned_data, self._options
        columns, values = dict(before.read.columns), {name: dict(codes) for name, codes in before.values.items()}
        for at, column in enumerate(self._columns):
            if given[f"column_{at}"] != column.name:
                columns[plain(column.written)] = given[f"column_{at}"]
        for at, value in enumerate(self._account.values):
            if (code := given[f"value_{at}"]) and f"value_{at}" in self.changed_data:
                values.setdefault(value.vocabulary, {})[plain(value.written)] = "" if code == _AS_BLANK else code
        stated: dict[str, Any] = {name: given[name] or None for name in self._option_names if name in _READ_OPTIONS}
        read = replace(
            before.read,
            columns=columns,
            constants={name: given[f"constant_{name}"] for name in self._constants if given[f"constant_{name}"]},
            **stated,
        )
        own = {name: given[name] for name in self._option_names if name not in _READ_OPTIONS}
        return replace(before, read=read, values=values, **own)


def _can_be_constant(column: Column) -> bool:
    return column.kind is not Kind.NUMBER and column.name not in ("ncm", "tag", "grade")
