"""Lets a stock's page name its published advice, though `assessment` does not import `reports`."""

from django import template

from assessment.models import Stock
from reports.models import Report
from reports.selectors import current_parts

register = template.Library()


@register.simple_tag
def standing_advice(stock: Stock) -> Report | None:
    part = current_parts().filter(stock=stock).first()
    return part.report if part else None
