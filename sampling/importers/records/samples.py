"""A landing's samples from a file's rows, one row to a lobster."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from sampling.importers import columns
from sampling.importers.columns import GRAMS, KILOGRAMS, of_field, optional
from sampling.importers.job import Job
from sampling.importers.records import common
from sampling.importers.records.merging import Incoming
from sampling.importers.records.sums import Sums
from sampling.importers.sheet import Sheet, Values
from sampling.importers.vocabularies import MOULTED
from sampling.language import say
from sampling.models import Landing, Sample, Sex, Specimen
from sampling.tables import Kind
from sampling.tables.cells import is_missing

LOBSTER_COLUMNS = (
    columns.SPECIES,
    columns.SEX,
    *columns.LENGTHS,
    of_field(
        Specimen,
        "whole_weight_g",
        say("Whole weight"),
        "peso, peso total, peso inteiro, peso vivo, PT, weight, total weight",
        units=GRAMS,
        least_median=10,
    ),
    of_field(
        Specimen, "tail_weight_g", say("Tail weight"), "peso da cauda, peso do abdômen", units=GRAMS, least_median=5
    ),
    optional(
        "reproductive_state",
        Kind.TEXT,
        say("Reproductive state"),
        "estado reprodutivo, estado reprod., est. reprodutivo, estágio reprodutivo, estádio reprodutivo, condição "
        "reprodutiva, estado da fêmea, "
        "reprodução, "
        "reproductive stage, reproductive status, reproductive condition, female state, female's state",
    ),
    optional("moulted", Kind.TEXT, say("Freshly moulted"), "muda, ecdise, molted, moult, molt"),
    of_field(Specimen, "tag", say("Tag number"), "marca, nº da marca, etiqueta"),
)
SAMPLE_COLUMNS = (
    optional("sample", Kind.TEXT, say("Sample"), "nº da amostra, número da amostra, sample number"),
    optional("coverage", Kind.TEXT, say("What was measured"), "cobertura"),
    replace(
        of_field(Sample, "weight_kg", say("Sample weight"), "peso da amostra, peso amostrado", units=KILOGRAMS),
        name="sample_weight_kg",
    ),
    optional("sample_species", Kind.TEXT, say("Species of the lot")),
    optional("sample_form", Kind.TEXT, say("Form of the lot")),
)
#: A file needs one of these.
MEASURED = tuple(column.name for column in columns.LENGTHS)
#: Each field of a sample, by its column.
SAMPLE_FIELDS = {
    "coverage": "coverage",
    "sample_weight_kg": "weight_kg",
    "sample_species": "species",
    "sample_form": "form",
}


def tidy(job: Job, sheet: Sheet) -> None:
    if "sex" not in sheet:
        job.warn(say("The file has no column for sex, so every lobster's is unknown."))
    sheet.default("sex", Sex.UNKNOWN.value)
    if "tag" in sheet:
        sheet.recode("tag", lambda text: None if is_missing(text) else text)
    if "reproductive_state" in sheet:
        state = sheet["reproductive_state"]
        if (state == MOULTED).any():
            sheet.frame["moulted"] = sheet["moulted"].mask(state == MOULTED, True)
        # Sheets often say “no signs” of males too.
        says_nothing = (state == MOULTED) | ((state == Specimen.State.NO_SIGNS) & (sheet["sex"] != Sex.FEMALE))
        sheet.frame["reproductive_state"] = state.mask(says_nothing)


def fill(incoming: Incoming, rows: Sequence[Values]) -> None:
    landing = incoming.record
    assert isinstance(landing, Landing)
    groups: dict[object, list[Values]] = {}
    for row in rows:
        groups.setdefault((row.get("sample"), row.get("sample_species"), row.get("sample_form")), []).append(row)
    landing.samples = [_sample(incoming, group) for group in groups.values()]
    stated = common.stated_in(rows)
    incoming.given = {
        *incoming.given,
        "samples",
        *(f"samples.{field}" for column, field in SAMPLE_FIELDS.items() if column in stated),
        *(f"specimens.{name}" for name in Specimen.content_fields if name in stated),
    }


def add_up(sums: Sums, lobsters: pd.DataFrame) -> None:
    sexes = lobsters["sex"]
    sums.count(specimens=len(lobsters), females=(sexes == Sex.FEMALE).sum(), males=(sexes == Sex.MALE).sum())
    sums.average("mean_cephalothorax_mm", lobsters.get("cephalothorax_mm", pd.Series()))


def _sample(incoming: Incoming, rows: Sequence[Values]) -> Sample:
    stated = {SAMPLE_FIELDS[name]: value for name, value in common.agreed(rows, list(SAMPLE_FIELDS)).items()}
    coverage = Sample.Coverage.PART if "weight_kg" in stated else Sample.Coverage.UNSTATED
    sample = Sample(**{"coverage": coverage.value} | stated)
    sample.specimens = []
    names = [name for name in Specimen.content_fields if name in rows[0]]
    for row in rows:
        if row.get("species") is None:
            row["at"].sheet.lacks("species", row["at"].line)
            continue
        sample.specimens.append(Specimen(**{name: row[name] for name in names if row[name] is not None}))
        incoming.places[id(sample.specimens[-1])] = row["at"]
    incoming.places[id(sample)] = rows[0]["at"]
    return sample
