"""Publishing."""

from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from assessment.methods.production.summary import last_year
from assessment.models import Run
from assessment.services.reruns import is_current
from reports.composition import compose
from reports.models import Report, ReportFile
from reports.pdf import render_pdf
from sampling.language import LANGUAGES, say
from sampling.models.series import this_year


def draft(run: Run, year: int | None = None, correction: str = "") -> Report:
    """The report that this run would give, unsaved. The advice is for the year after the data unless told otherwise."""
    if run.result is None or not run.is_approved:
        raise ValidationError(_("Only a run that a scientist has approved can be published."))
    stock, estimates, inputs = run.analysis.stock, run.result.estimates, run.snapshot.inputs
    last_data_year = last_year(run.result)
    year = year or last_data_year + 1
    report = Report(
        stock=stock,
        year=year,
        version=stock.reports.filter(year=year).count() + 1,
        run=run,
        correction=correction.strip(),
        simulated=inputs.simulated,
        weight_basis=inputs.weight_basis,
        last_data_year=last_data_year,
        b_bmsy=estimates["b_bmsy"].value,
        f_fmsy=estimates["f_fmsy"].value,
        catch_limit_t=estimates["catch_limit"].value,
    )
    report.document_json = compose(report).model_dump(mode="json")
    return report


def publish(
    run: Run, by: Any, year: int | None = None, correction: str = "", *, despite_newer_data: bool = False
) -> Report:
    """Publish an approved run, for good. `by` is None only in the demo."""
    if by is not None and not by.has_perm("reports.publish_report"):
        raise PermissionDenied
    report = draft(run, year, correction)
    report.published_by = by
    _check(report, despite_newer_data)
    files = _draw(report)  # Takes seconds, so it stays outside the transaction.
    try:
        with transaction.atomic():
            report.save()
            ReportFile.objects.bulk_create(files)
    except IntegrityError:
        raise ValidationError(_("Another report for this year was published a moment ago. Read it first.")) from None
    return report


def advice_years(report: Report) -> list[int]:
    """The year after the data, and for a living fishery this year and the next. A wrong one could not be taken back."""
    now = this_year()
    later = () if report.stock.historical else (now, now + 1)
    return sorted({report.last_data_year + 1, *(year for year in later if year > report.last_data_year)})


def _check(report: Report, despite_newer_data: bool) -> None:
    if report.year not in (years := advice_years(report)):
        raise ValidationError({"year": str(say("The advice can be for: {years}.", years=years))})
    if report.version > 1 and not report.correction:
        message = _("Advice for %(year)s is already published. Say what this version corrects.") % {"year": report.year}
        raise ValidationError({"correction": message})
    if report.version == 1 and report.correction:
        message = _("There is no advice for %(year)s to correct. Leave this empty.") % {"year": report.year}
        raise ValidationError({"correction": message})
    if not despite_newer_data and not is_current(report.run):
        message = _("The data or settings have changed since this run. Publish the newer run, or confirm this one.")
        raise ValidationError({"despite_newer_data": message})


def _draw(report: Report) -> list[ReportFile]:
    files = []
    for language in LANGUAGES:
        contents = {f"{each.name}.svg": report.run.figure(each.name, language) for each in report.document.all_figures}
        contents[ReportFile.PDF] = render_pdf(report.document, language, contents, report.published_at)
        files += [
            ReportFile(report=report, language=language, name=name, content=data) for name, data in contents.items()
        ]
    return files
