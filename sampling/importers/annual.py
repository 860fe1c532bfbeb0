"""What the imports of annual series share: finding each row's species and series, and storing the years."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd
from django.core.exceptions import ValidationError

from sampling import services
from sampling.importers.base import ImportOptions, Outcome
from sampling.language import Text, say, year_spans
from sampling.models import Series, Species, WeightBasis
from sampling.models.series import this_year
from sampling.selectors import find_species, species_by_spelling, unknown_species
from sampling.tables import BadInput, Column, Kind, Layout, Problem, fold, read_table
from sampling.tables.layout import plain
from sampling.tables.reader import repeated_rows

T = TypeVar("T")
S = TypeVar("S", bound=Series)

_AUTHORITY = re.compile(r" \(?\w+, ?\d{4}\)?$")

SPECIES = Column(
    "species",
    Kind.TEXT,
    ("espécie", "espécies", "species code", "código da espécie", "species alpha 3 code", "scientific name"),
    required=False,
)
SOURCE = Column("source", Kind.TEXT, ("fonte",), required=False, blank=True)
WEIGHT_BASIS = Column("weight_basis", Kind.TEXT, ("basis", "base de peso", "base", "forma"), required=False, blank=True)

WEIGHT_BASES = {
    **dict.fromkeys(
        ("whole", "whole weight", "live weight", "inteiro", "inteira", "peso inteiro", "peso vivo"), "whole"
    ),
    **dict.fromkeys(("tail", "tails", "tail weight", "cauda", "caudas", "peso de cauda", "peso da cauda"), "tail"),
}


class AnnualImport:
    """One file on its way in. Problems gather in `problems`, so that the user gets them all at once."""

    def __init__(self, path: Path, layout: Layout, options: ImportOptions) -> None:
        self.path, self.options = path, options
        self.table = read_table(path, layout, options.read)
        self.outcome = Outcome(read=len(self.table.frame), warnings=self.table.warnings)
        self.problems: list[Problem] = []
        #: The rows still in play, with every column of the layout. `species` holds codes.
        self.rows = self.table.frame.copy()
        for column in layout.columns:
            if column.name not in self.rows:
                self.rows[column.name] = None
        self._identify_species()
        is_number = self.rows["source"].map(str.isdigit, na_action="ignore").eq(True)
        self.refuse(
            is_number, "source", say("a source cannot be a bare number; a decimal comma may have split the row")
        )
        self.refuse(self.rows["year"] > this_year(), "year", say("this year has not begun"))

    def look_up(self, column: str, meanings: Mapping[str, T], cause: Text) -> "pd.Series[Any]":
        """What each cell of a text column means, or nothing where it is empty."""
        found = self.rows[column].map(lambda cell: meanings.get(fold(cell)), na_action="ignore")
        self.refuse(self.rows[column].notna() & found.isna(), column, cause)
        return found

    def look_up_weight_basis(self) -> None:
        self.rows["weight_basis"] = self.look_up(
            "weight_basis", WEIGHT_BASES, say("the weight basis must be whole or tail")
        )

    def refuse(self, which: "pd.Series[bool]", column: str, cause: Text) -> None:
        for line in self.rows.index[which]:
            heading, cell = self.table.headings[column], self.table.frame[column][line]
            self.problems.append(Problem(cause, line=line, column=heading.written, value=str(cell or "")))

    def skip(self, which: "pd.Series[bool]", warning: Text) -> None:
        if which.any():
            self.outcome.skipped += int(which.sum())
            self.outcome.warnings.append(warning)
            self.rows = self.rows[~which]

    def skip_unknown(self, which: "pd.Series[bool]") -> None:
        years = year_spans(self.rows["year"][which])
        self.skip(which, say("No value for {years}: left out, not taken as zero.", years=years))

    def by_series(self, fallback_name: str = "", key: tuple[str, ...] = ()) -> Iterator[tuple[str, str, pd.DataFrame]]:
        """The species code, name and rows of each series. Raises `BadInput` if any problem was found so far."""
        if self.options.series and self.rows["series"].nunique() > 1:
            raise BadInput(say("--series names one series, but the file holds several"))
        if self.options.series or "series" not in self.table.headings:
            self.rows["series"] = self.options.series or fallback_name or self.options.default_series or self.path.stem
        BadInput.raise_if_any([*self.problems, *repeated_rows(self.rows, ("species", "series", *key, "year"))])
        if self.rows.empty:
            raise BadInput(say("no row is left to import"), *self.outcome.warnings)
        for (code, name), rows in self.rows.groupby(["species", "series"]):
            yield str(code), str(name), rows

    def series_named(self, model: type[S], code: str, name: str) -> S:
        """The stored series of that species and name, whatever its case and accents, or else a new one."""
        species = Species.objects.get(code=code)
        stored = model._default_manager.filter(species=species)
        return next((each for each in stored if plain(each.name) == plain(name)), model(species=species, name=name))

    def store(
        self, series: Series, rows: pd.DataFrame, values: Mapping[int, dict[str, Any]], usual_source: str = ""
    ) -> None:
        """Save a series and its values by year. Years that the file lacks stay as they are."""
        stated_source = self.options.source or "; ".join(rows["source"].dropna().unique())
        if not (stated_source or series.source or usual_source):
            self.outcome.warnings.append(
                say("No source was given for “{name}”; set one with --source.", name=series.name)
            )
        series.source = stated_source or series.source or usual_source or self.path.name
        series.weight_basis = self._weight_basis(series, rows)
        if self.options.simulated and series.pk and not series.simulated:
            raise BadInput(say("“{name}” holds real data; give simulated data a series of its own", name=series.name))
        series.simulated |= self.options.simulated
        self._save(series)
        self.outcome.series.append(series)

        stored = {value.year: value for value in series.values.all()}
        revised = []
        for year, fields in values.items():
            record = stored.get(year) or series.values.model(series=series, year=year)
            vars(record).update(fields)
            if not self._save(record):
                self.outcome.unchanged += 1
            elif year in stored:
                revised.append(year)
            else:
                self.outcome.created += 1
        if revised:
            self.outcome.updated += len(revised)
            self.outcome.warnings.append(
                say("Stored values of “{name}” are replaced for {years}.", name=series.name, years=year_spans(revised))
            )

    def _identify_species(self) -> None:
        codes = {spelling: species.code for spelling, species in species_by_spelling().items()}
        wanted = find_species(self.options.species).code if self.options.species else None
        # A scientific name may carry its author and year.
        self.rows["species"] = self.rows["species"].map(lambda cell: _AUTHORITY.sub("", cell), na_action="ignore")
        if "species" in self.table.headings and wanted:
            others = self.rows["species"].map(lambda cell: codes.get(fold(cell))) != wanted
            named = list(self.rows["species"][others].unique()[:10])
            self.skip(others, say("Rows of other species were left out: {names}.", names=named))
        elif "species" not in self.table.headings and not wanted:
            raise BadInput(say("the file has no species column; give --species or --stock"))
        self.rows["species"] = wanted or self.look_up("species", codes, unknown_species()).fillna(self.rows["species"])

    def _weight_basis(self, series: Series, rows: pd.DataFrame) -> str:
        stated = {*rows["weight_basis"].dropna(), self.options.weight_basis, series.weight_basis} - {""}
        if len(stated) > 1:
            raise BadInput(
                say(
                    "“{name}” would mix {bases}; the file, the options, the stock and the stored series must agree",
                    name=series.name,
                    bases=[WeightBasis(basis).text for basis in sorted(stated)],
                )
            )
        return str(stated.pop()) if stated else ""

    def _save(self, record: Any) -> bool:
        try:
            return services.save(record, self.options.by, f"import {self.path.name}")
        except ValidationError as error:
            raise BadInput(Problem(Text.of(" ".join(error.messages)), value=str(record))) from None
