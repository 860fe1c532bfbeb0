from django import template

from reports.models import Report
from reports.quota.proposals import Comparison, answers_to, proposals

register = template.Library()


@register.simple_tag
def adopted_after(report: Report) -> list[Comparison]:
    return [Comparison(limit) for limit in answers_to(report)]


@register.filter
def awaits_adoption(report: Report) -> bool:
    return proposals().filter(pk=report.pk).exists()
