"""Replaces the groups of stored rows that a file gives anew, and reads them back for an export."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

from sampling.importers.job import Job
from sampling.importers.sheet import Values
from sampling.language import say
from sampling.models import Tally
from sampling.services.writing import announce

T = TypeVar("T", bound=Tally)
_AT_ONCE = 5000


def tally_of(job: Job, model: type[T], row: Values, **values: Any) -> T:
    """The row's values under the model's field names, unless `values` gives others."""
    names = (field.name for field in model._meta.concrete_fields)
    stated = {name: row[name] for name in names if row.get(name) is not None} | values
    return model(**stated | {"simulated": job.options.simulated or bool(row.get("simulated"))})


def once_each(rows: Iterable[tuple[Values, T]], column: str) -> list[T]:
    """Refuses a row that says again what an earlier one said."""
    first: dict[tuple[object, ...], tuple[int, T]] = {}
    for row, tally in rows:
        line, earlier = first.setdefault(_identity(tally), (row["at"].line, tally))
        if earlier is not tally:
            row["at"].refuse(column, say("line {first} already gives this", first=line))
    return [tally for _, tally in first.values()]


def summed(tallies: Iterable[T]) -> list[T]:
    """Rows that differ only in their values, added up. A sum with a blank in it is blank."""
    sums: dict[tuple[object, ...], T] = {}
    for tally in tallies:
        if (total := sums.setdefault(_identity(tally), tally)) is not tally:
            for name in tally.value_fields:
                parts = getattr(total, name), getattr(tally, name)
                setattr(total, name, None if None in parts else round(sum(parts), 6))
    return list(sums.values())


def store_tallies(job: Job, tallies: Sequence[T], replaces: Callable[[T], bool] | None = None) -> None:
    """`replaces` tells which stored rows the file stands in for; without it, those in the scopes that it has."""
    if not tallies:
        return
    model = type(tallies[0])
    scopes, new = {_scope(tally) for tally in tallies}, {_identity(tally): tally for tally in tallies}
    stored = model.current().filter(simulated__in={tally.simulated for tally in tallies})
    if "year" in model.scope_fields:
        stored = stored.filter(year__in={tally.year for tally in tallies})  # type: ignore[attr-defined]
    outdated, revised = [], 0
    for old in stored.iterator():
        if (fresh := new.get(_identity(old))) and _values(fresh) == _values(old):
            del new[_identity(old)]
        elif fresh or (replaces(old) if replaces else _scope(old) in scopes):
            outdated.append(old.pk)
            revised += bool(fresh)
    job.outcome.unchanged += len(tallies) - len(new)
    job.outcome.updated += revised
    job.outcome.created += len(new) - revised
    if outdated:
        job.warn(
            say(
                "The file replaces what was stored for the same periods. Rows with a new value: {revised:,}. "
                "Rows that it no longer has, which are removed: {removed:,}.",
                revised=revised,
                removed=len(outdated) - revised,
            )
        )
    if job.saves and (new or outdated):
        batch = job.writing_batch()
        for start in range(0, len(outdated), _AT_ONCE):
            model.objects.filter(pk__in=outdated[start : start + _AT_ONCE]).update(removed_by=batch)
        for tally in new.values():
            tally.added_by = batch
        model.objects.bulk_create(new.values(), batch_size=_AT_ONCE)
        announce(model)


def stored_tallies(model: type[Tally], year: int | None) -> Iterator[dict[str, Any]]:
    fields = [field for field in model._meta.concrete_fields if field.name not in ("added_by", "removed_by")]
    rows = model.current().select_related(*(field.name for field in fields if field.is_relation))
    if year and "year" in model.scope_fields:
        rows = rows.filter(year=year)  # type: ignore[misc]
    for tally in rows.order_by(*model.scope_fields, *model.key_fields).iterator():
        yield {field.name: getattr(tally, field.name) for field in fields} | {"simulated": tally.simulated or None}


def _scope(tally: Tally) -> tuple[object, ...]:
    return tally.simulated, *_comparable(tally, tally.scope_fields)


def _identity(tally: Tally) -> tuple[object, ...]:
    return *_scope(tally), *_comparable(tally, tally.key_fields)


def _values(tally: Tally) -> tuple[object, ...]:
    return _comparable(tally, tally.value_fields)


def _comparable(tally: Tally, names: Sequence[str]) -> tuple[object, ...]:
    """A workbook keeps a number to 15 digits or so."""
    values = (getattr(tally, name) for name in names)
    return tuple(float(f"{value:.12g}") if isinstance(value, float) else value for value in values)
