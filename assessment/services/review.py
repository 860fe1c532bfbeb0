"""A scientist's decision on a run."""

from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from assessment.models import Review, Run
from assessment.services import adoption


@transaction.atomic
def review_run(run: Run, decision: Review.Decision, comment: str, by: Any) -> Review:
    """Approve or reject, once. `by` is None only for the demo's automatic approval."""
    if by is not None and not by.has_perm("assessment.review_run"):
        raise PermissionDenied
    run = Run.objects.select_for_update().get(pk=run.pk)
    comment = comment.strip()
    if hasattr(run, "review"):
        raise ValidationError(_("This run has already been reviewed."))
    if run.result is None or not run.has_estimates:
        raise ValidationError(_("This run has no results to review."))
    if not comment and decision == Review.Decision.REJECTED:
        raise ValidationError(_("Say why the run is rejected."))
    if decision == Review.Decision.REJECTED and (row := adoption.proposal(run)) and adoption.adopted(row):
        raise ValidationError(
            _("This run's estimate is in use. Replace it under Life history before rejecting the run.")
        )
    if not comment and run.result.failed_checks:
        raise ValidationError(
            _("This run failed a check. Say why it can be used all the same; the report will print it.")
        )
    return Review.objects.create(run=run, decision=decision, comment=comment, by=by)
