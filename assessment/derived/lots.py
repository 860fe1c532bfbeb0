"""The part of its landing that each sample was drawn from, and what both weigh."""

import pandas as pd
from django.db.models import Count

from assessment.inputs.records import StockRecords, frame_of
from assessment.methods.raising.survey import STRATUM
from sampling.models import Landing, Measure, ProductForm, Sample


def samples_of(work: StockRecords, year: int, lobsters: pd.DataFrame) -> pd.DataFrame:
    """By sample: its stratum, its `lot` with that one's `forms`, and the species' `lot_kg` and `sample_kg`."""
    rows = Sample.objects.filter(landing__in=work.records(Landing).filter(landed_on__year=year))
    rows = rows.annotate(measured=Count("specimens")).order_by("pk")
    samples = frame_of(rows, "id", "landing", "coverage", "weight_kg", "species", "form", "measured").set_index("id")
    in_basis = work.stock.weight_measure
    grams = work.converter().measure(lobsters, in_basis).groupby(lobsters["sample"]).agg(["mean", "size", "count"])
    samples = samples.astype({"weight_kg": float, "species": float}).join(grams["size"], how="inner").rename_axis("id")

    lines = _lines_drawn_on(work, samples, lobsters)
    own_lines = lines[lines["is_own"] & (lines["kg"] > 0)].groupby("id")
    own = own_lines[["kg", "weight_kg"]].sum().reindex(samples.index).astype(float)
    # With no known catch, a sample stands only for itself.
    lots = own_lines["line"].agg(frozenset).reindex(samples.index).astype(object).fillna(samples.index.to_series())
    samples = samples.assign(lot=pd.factorize(lots)[0], forms=own_lines["form"].agg(frozenset))

    # Samples that are each said to be the whole of one lot are so together.
    of_whole = samples["size"].where(samples["coverage"] == Sample.Coverage.WHOLE)
    landed = lines.groupby("id")["weight_kg"].sum().reindex(samples.index).astype(float)
    # Best first: the whole lot; a weighed sample of this species alone; its lobsters one by one; a mixed sample.
    sample_kg = (
        (own["kg"] * of_whole / of_whole.groupby(samples["lot"]).transform("sum"))
        .fillna((samples["weight_kg"] * own["kg"] / own["weight_kg"]).where(samples["measured"] == samples["size"]))
        .fillna((grams["mean"] * grams["size"] / 1000).where(grams["count"] == grams["size"]))
        .fillna(samples["weight_kg"] * own["kg"] / landed)
    )
    samples = samples.assign(sample_kg=sample_kg, lot_kg=own["kg"].fillna(sample_kg)).drop(columns="size")
    return samples.join(work.landings[[*STRATUM, "kind"]], on="landing")


def _lines_drawn_on(work: StockRecords, samples: pd.DataFrame, lobsters: pd.DataFrame) -> pd.DataFrame:
    """A row for each sample's `id` and each catch `line` that it can have come from."""
    scopes = samples[["landing", "species", "form"]].reset_index()
    lines = scopes.merge(work.lines.reset_index(names="line"), on="landing", suffixes=("_only", ""))
    lines = lines[
        (lines["species_only"].isna() | (lines["species_only"] == lines["species"]))
        & ((lines["form_only"] == "") | (lines["form_only"] == lines["form"]))
    ]
    # Where both were landed, lobsters with a cephalothorax were not among the tails, and those without were.
    has_body = (
        lobsters[[Measure.CEPHALOTHORAX, Measure.TOTAL]].notna().any(axis="columns").groupby(lobsters["sample"]).any()
    )
    fits = (lines["form"] != ProductForm.TAIL) == lines["id"].map(has_body)
    return lines[fits | ~(fits & lines["is_own"]).groupby(lines["id"]).transform("any").astype(bool)]
