"""What the imports of annual series share: finding each row's species and series, and storing the years."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd

from sampling.importers import columns
from sampling.importers.job import Job
from sampling.importers.vocabularies import find_species
from sampling.language import Text, say, year_spans
from sampling.models import Series, Species, WeightBasis
from sampling.models.series import this_year
from sampling.tables import BadInput, Kind, Layout, fold
from sampling.tables.columns import SERIES
from sampling.tables.header import find_header
from sampling.tables.layout import plain
from sampling.tables.table import repeated_rows

T = TypeVar("T")
S = TypeVar("S", bound=Series)

WEIGHT_BASIS = columns.optional("weight_basis", Kind.TEXT, say("Weight basis"), "basis, base de peso, base, forma")
#: The columns that say which series a row belongs to.
OF_A_SERIES = (SERIES, columns.filled(columns.SPECIES), columns.SOURCE, WEIGHT_BASIS, columns.SIMULATED)
OPTIONS = ("species", "series", "source", "weight_basis", "unit")

WEIGHT_BASES = {
    **dict.fromkeys(
        ("whole", "whole weight", "live weight", "inteiro", "inteira", "peso inteiro", "peso vivo"), "whole"
    ),
    **dict.fromkeys(("tail", "tails", "tail weight", "cauda", "caudas", "peso de cauda", "peso da cauda"), "tail"),
}


class AnnualImport:
    """One file of annual series on its way in."""

    def __init__(self, job: Job, layout: Layout) -> None:
        self.job, self.options, self.outcome = job, job.options, job.outcome
        options = job.with_constants({})
        (self.sheet,) = job.scan(find_header(job.grids, layout, options), layout, options).sheets()
        self.table = self.sheet.table
        job.warn_of_other_sheets(self.sheet.header, layout)
        self._identify_species()
        job.look_up(self.sheet)
        #: The rows still in play, with every column of the layout. `species` holds codes.
        self.rows = self.sheet.sound().copy()
        for column in layout.columns:
            if column.name not in self.rows:
                self.rows[column.name] = None
        self.rows["species"] = self._wanted or self.rows["species"].map(lambda species: species.code)
        is_number = self.rows["source"].map(str.isdigit, na_action="ignore").eq(True)
        self.refuse(
            is_number, "source", say("a source cannot be a bare number; a decimal comma may have split the row")
        )
        self.refuse(self.rows["year"] > this_year(), "year", say("this year has not begun"))

    @property
    def _default_name(self) -> str:
        return self.options.default_series or Path(self.job.file_name).stem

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
        self.sheet.refuse(which, column, cause)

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
            self.rows["series"] = self.options.series or fallback_name or self._default_name
        BadInput.raise_if_any([*self.job.problems, *repeated_rows(self.rows, ("species", "series", *key, "year"))])
        if self.rows.empty:
            raise BadInput(say("no row is left to import"), *self.outcome.warnings)
        for (code, name), rows in self.rows.groupby(["species", "series"]):
            yield str(code), str(name), rows

    def series_named(self, model: type[S], code: str, name: str) -> S:
        """The stored series of that species and name, whatever its case and accents, or else a new one."""
        species = Species.objects.get(code=code)
        stored = model._default_manager.filter(species=species, derivation="")
        return next((each for each in stored if plain(each.name) == plain(name)), model(species=species, name=name))

    def store(
        self, series: Series, rows: pd.DataFrame, values: Mapping[int, dict[str, Any]], usual_source: str = ""
    ) -> None:
        """Save a series and its values by year. Years that the file lacks stay as they are."""
        stated_source = self.options.source or "; ".join(rows["source"].dropna().unique())
        series.source = stated_source or series.source or usual_source
        if not series.source:
            self.outcome.warnings.append(
                say("No source was given for “{name}”; set one with --source.", name=series.name)
            )
        series.weight_basis = self._weight_basis(series, rows)
        is_simulated = self.options.simulated or bool(rows["simulated"].any())
        if is_simulated and series.pk and not series.simulated:
            raise BadInput(say("“{name}” holds real data; give simulated data a series of its own", name=series.name))
        series.simulated |= is_simulated
        self.job.save(series)
        self.outcome.series.append(series)

        stored = {value.year: value for value in series.values.all()}
        revised = []
        for year, fields in values.items():
            record = stored.get(year) or series.values.model(series=series, year=year)
            vars(record).update(fields)
            if not self.job.save(record):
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
        """With a species chosen, the rows of others are left out before they can be unknown."""
        self._wanted = find_species(self.options.species).code if self.options.species else None
        if "species" in self.sheet and self._wanted:
            names = self.sheet["species"].dropna().unique()
            others = [name for name in names if self.job.meanings.code_for("species", name) != self._wanted]
            is_other = self.sheet["species"].isin(others)
            self.sheet.frame = self.sheet.frame[~is_other].copy()
            if others:
                self.outcome.skipped += int(is_other.sum())
                self.job.warn(say("Rows of other species were left out: {names}.", names=others[:10]))
        elif "species" not in self.sheet and not self._wanted:
            self.sheet.reading.lacking.append("species")
            raise BadInput(say("the file has no species column; name the species (--species or --stock)"))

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


def stored_values(model: Any, year: int | None) -> Iterator[tuple[Any, dict[str, Any]]]:
    """Each value that was typed in or imported, with what an export says of its series."""
    values = model.objects.filter(series__derivation="", **({"year": year} if year else {}))
    for value in values.select_related("series__species"):
        series = value.series
        basis = WeightBasis(series.weight_basis).text if series.weight_basis else None
        row = {"series": series.name, "species": series.species, "source": series.source, "weight_basis": basis}
        yield value, row | {"year": value.year, "simulated": series.simulated or None}
