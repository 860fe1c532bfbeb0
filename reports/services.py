"""Drafting, publishing and withdrawing."""

import hashlib
import logging
from collections.abc import Iterable
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from assessment.models import Run, Stock
from assessment.services.reruns import is_current
from reports.assembly import Assembly, assemble
from reports.bundle import pack
from reports.composition import compose
from reports.composition.gallery import Gallery
from reports.document import Document, Notice
from reports.mail.announcements import announce
from reports.models import Draft, Report, ReportFile, ReportPart, ReportRun, Withdrawal
from reports.numbers import numbers_of
from reports.pdf import render_pdf
from reports.selectors import standing_reports
from sampling.history import OVERTAKEN
from sampling.language import LANGUAGES, Text, say

PUBLISH = "reports.publish_report"

logger = logging.getLogger(__name__)


@transaction.atomic
def save_draft(draft: Draft, runs: Iterable[Run], by: Any) -> Draft:
    """`draft.revision` is the one that the edit was made on. Here and below, `by` is None only in the demo."""
    _require_publisher(by)
    if draft.pk and not _lock(draft):
        raise ValidationError(OVERTAKEN)
    draft.revision, draft.saved_by = draft.revision + 1, by
    draft.save()
    draft.runs.set(runs)
    return draft


def fingerprint(document: Document) -> str:
    """Of all that a scientist read in the preview."""
    return hashlib.sha256(document.model_dump_json().encode()).hexdigest()


def overtaken_runs(assembly: Assembly) -> list[Run]:
    return [each.run for each in assembly.shown if not is_current(each.run)]


def publish(draft: Draft, by: Any, *, previewed: str | None = None, despite_newer_data: bool = False) -> Report:
    """Publish for good, and delete the draft. With `previewed`, only if the document still has that fingerprint."""
    _require_publisher(by)
    assembly = assemble(draft)
    _require_no_obstacle(assembly)
    document, gallery = compose(assembly)
    changed = ValidationError(_("The report has changed since you opened the preview. Read it again."))
    if previewed not in (None, fingerprint(document)):
        raise changed
    if not despite_newer_data and overtaken_runs(assembly):
        message = _("The data or settings have changed since these runs. Choose newer ones, or confirm these.")
        raise ValidationError({"despite_newer_data": message})
    report = Report(
        slug=assembly.slug,
        year=assembly.year,
        version=assembly.version,
        published_by=by,
        published_at=assembly.created_at,
        simulated=assembly.simulated,
        historical=assembly.historical,
        weight_basis=assembly.weight_basis,
        catch_limit_t=assembly.limit,
        document_json=document.model_dump(mode="json"),
        commentary_pt=draft.commentary_pt,
        commentary_en=draft.commentary_en,
    )
    files = _files(report, assembly, gallery)  # Takes seconds, so it stays outside the transaction.
    if corrected := Report.objects.filter(slug=report.slug, year=report.year, version=report.version - 1).first():
        text = say("Version {version} replaces this one. Do not rely on it.", version=report.version)
        files += _stamped(corrected, Notice(label=say("Corrected since"), text=text), ReportFile.CORRECTED_PDF)
    with transaction.atomic():
        _lock_stocks()
        if not _lock(draft) or Report.objects.filter(slug=report.slug, year=report.year, version=report.version):
            raise changed
        _require_no_obstacle(assembly, is_final=True)
        report.save()
        ReportPart.objects.bulk_create(_parts(report, assembly))
        ReportRun.objects.bulk_create(ReportRun(report=report, run=run) for run in assembly.runs)
        ReportFile.objects.bulk_create(files)
        draft.delete()
        announce(report)
    logger.info("Report %s of %s was published, as version %s", report.slug, report.year, report.version)
    return report


def withdraw(report: Report, reason: Text, by: Any) -> Withdrawal:
    """The page and the PDF then say so before anything else."""
    _require_publisher(by)
    withdrawal = Withdrawal(report_id=report.pk, reason_json=reason.model_dump(), by=by)
    files = _stamped(report, withdrawal.notice, ReportFile.WITHDRAWN_PDF)
    with transaction.atomic():
        _lock_stocks()
        if not standing_reports().filter(pk=report.pk).exists():
            raise ValidationError(_("This version has already been corrected or withdrawn."))
        withdrawal.save()
        ReportFile.objects.bulk_create(files)
        announce(report)
    return withdrawal


def _stamped(report: Report, warning: Notice, name: str) -> list[ReportFile]:
    """Its PDFs again, with a warning on every page. Those first published are kept too."""
    files = []
    for language in LANGUAGES:
        drawn = {
            each.name: bytes(each.content) for each in report.files.filter(language=language, name__endswith=".svg")
        }
        pdf = render_pdf(report.document.marked(warning), language, drawn, timezone.now())
        files.append(ReportFile(report=report, language=language, name=name, content=pdf))
    return files


def _require_publisher(by: Any) -> None:
    if by is not None and not by.has_perm(PUBLISH):
        raise PermissionDenied


def _require_no_obstacle(assembly: Assembly, *, is_final: bool = False) -> None:
    if obstacles := [str(each) for each in assembly.obstacles(is_final=is_final)]:
        raise ValidationError(obstacles)


def _lock(draft: Draft) -> bool:
    """Whether nobody has saved, published or discarded it since it was read."""
    return bool(Draft.objects.select_for_update().filter(pk=draft.pk, revision=draft.revision))


def _lock_stocks() -> None:
    """Publishers take turns, since what one may publish depends on what the others have."""
    list(Stock.objects.select_for_update(no_key=True).values("pk"))


def _parts(report: Report, assembly: Assembly) -> list[ReportPart]:
    return [
        ReportPart(
            report=report,
            stock=part.stock,
            run=part.advice.run,
            last_data_year=part.last_year,
            b_bmsy=part.as_assessed.b_bmsy.value,
            f_fmsy=part.as_assessed.f_fmsy.value,
            catch_limit_t=part.as_assessed.limit,
            weight_basis=part.weight_basis,
            factor=part.factor,
        )
        for part in assembly.parts
    ]


def _files(report: Report, assembly: Assembly, gallery: Gallery) -> list[ReportFile]:
    contents: dict[str, dict[str, bytes]] = {
        "": {
            ReportFile.NUMBERS: numbers_of(assembly, gallery).model_dump_json().encode(),
            ReportFile.PUBLIC_BUNDLE: pack(assembly, str(report), is_public=True),
            ReportFile.FULL_BUNDLE: pack(assembly, str(report), is_public=False),
        }
    }
    for language in LANGUAGES:
        drawn = gallery.draw(language)
        contents[language] = drawn | {ReportFile.PDF: render_pdf(report.document, language, drawn, report.published_at)}
    return [
        ReportFile(report=report, language=language, name=name, content=content)
        for language, own in contents.items()
        for name, content in own.items()
    ]
