"""A report's bundle: a ZIP with what it takes to rerun it. Published bundles are kept, so the format only grows."""

import hashlib
import io
import zlib
from dataclasses import dataclass
from typing import IO, Any, Literal, Self
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from pydantic import BaseModel

from assessment.methods.result import Result
from assessment.models import Run
from assessment.models.inputs import Inputs
from reports.assembly import Assembly
from sampling.language import Text, say
from sampling.tables import BadInput, limits

_MANIFEST = "manifest.json"
_README = say(
    "This is the bundle of a Manzuá report. manifest.json lists its runs, with their settings and versions. A run's "
    "folder has its exact input and its result. The public bundle leaves out the runs whose input is finer than yearly "
    "totals. To rerun the others: manzua reproduce FILE.zip"
)


class Entry(BaseModel):
    run: int
    stock: str
    title: Text
    method: str
    method_version: int
    settings: dict[str, Any]
    package_versions: dict[str, str]
    snapshot_sha256: str
    #: What its limit is multiplied by on the way into the report's, if it gives one.
    factor: float | None
    is_included: bool

    @property
    def folder(self) -> str:
        return f"runs/{self.run}"


class Manifest(BaseModel):
    format: Literal[1] = 1
    report: str
    simulated: bool
    weight_basis: str
    catch_limit_t: float
    runs: list[Entry]


def pack(assembly: Assembly, name: str, *, is_public: bool) -> bytes:
    public = {each.run for each in assembly.shown if each.has_public_inputs}
    factors = {part.advice.run: part.factor for part in assembly.parts}
    entries = {run: _entry(run, factors.get(run), run in public or not is_public) for run in assembly.runs}
    manifest = Manifest(
        report=name,
        simulated=assembly.simulated,
        weight_basis=assembly.weight_basis,
        catch_limit_t=assembly.limit,
        runs=list(entries.values()),
    )
    readme = Text.joined([say("Simulated data"), _README], ". ") if assembly.simulated else _README
    output = io.BytesIO()
    with ZipFile(output, "w", ZIP_DEFLATED) as archive:
        archive.writestr("README.txt", f"{readme.pt}\n\n{readme.en}\n")
        archive.writestr(_MANIFEST, manifest.model_dump_json(indent=1))
        for run, entry in entries.items():
            if entry.is_included and run.result:
                archive.writestr(f"{entry.folder}/snapshot.json", zlib.decompress(run.snapshot.content))
                archive.writestr(f"{entry.folder}/result.json", run.result.model_dump_json())
    return output.getvalue()


def _entry(run: Run, factor: float | None, is_included: bool) -> Entry:
    analysis = run.analysis
    return Entry(
        run=run.pk,
        stock=analysis.stock.slug,
        title=analysis.title,
        method=analysis.method_name,
        method_version=run.method_version,
        settings=run.settings,
        package_versions=run.package_versions,
        snapshot_sha256=run.snapshot.sha256,
        factor=factor,
        is_included=is_included,
    )


@dataclass(frozen=True)
class Bundle:
    manifest: Manifest
    #: By the number of each run that is included.
    contents: dict[int, tuple[Inputs, Result]]

    @classmethod
    def read(cls, file: IO[bytes]) -> Self:
        """Raises `BadInput` for anything but a whole, unaltered bundle."""
        try:
            with ZipFile(file) as archive:
                limits.require_unpacked_size(sum(member.file_size for member in archive.infolist()))
                manifest = Manifest.model_validate_json(archive.read(_MANIFEST))
                return cls(manifest, {each.run: _read(archive, each) for each in manifest.runs if each.is_included})
        except (BadZipFile, KeyError, ValueError, zlib.error, EOFError, RuntimeError):
            raise BadInput(say("this is not a report's bundle, or it is damaged or from a later version")) from None


def _read(archive: ZipFile, entry: Entry) -> tuple[Inputs, Result]:
    snapshot = archive.read(f"{entry.folder}/snapshot.json")
    if hashlib.sha256(snapshot).hexdigest() != entry.snapshot_sha256:
        raise BadInput(say("the input of run {run} has been altered: it does not match its SHA-256", run=entry.run))
    return Inputs.model_validate_json(snapshot), Result.model_validate_json(archive.read(f"{entry.folder}/result.json"))
