"""An Atom feed with an entry for every publication and every withdrawal."""

import re
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from uuid import NAMESPACE_URL, uuid5

from django.contrib.syndication.views import Feed
from django.urls import reverse
from django.utils.feedgenerator import Atom1Feed
from django.utils.html import linebreaks
from django.utils.translation import gettext_lazy as _

from reports.document import Notice
from reports.models import Report

_MOST_ENTRIES = 100
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


@dataclass(frozen=True)
class Event:
    report: Report
    moment: datetime
    #: Of a withdrawal.
    notice: Notice | None = None


class ReportFeed(Feed[Event, None]):
    feed_type = Atom1Feed
    title = _("Stock status and catch advice")
    author_name = "Manzuá"

    def link(self) -> str:
        return reverse("reports:home")

    def items(self) -> list[Event]:
        reports = Report.objects.select_related("withdrawal")
        events = [Event(each, each.published_at) for each in reports]
        events += [
            Event(each, each.withdrawal.created_at, each.withdrawal.notice) for each in reports if each.is_withdrawn
        ]
        return sorted(events, key=lambda event: event.moment, reverse=True)[:_MOST_ENTRIES]

    def item_title(self, item: Event) -> Any:
        document = item.report.document
        labels = [item.notice.label] if item.notice else [notice.label for notice in document.notices]
        return _NOT_IN_XML.sub(" ", " · ".join(map(str, [document.title, document.imprint, *labels])))

    def item_description(self, item: Event) -> str:
        document = item.report.document
        notices = [*([item.report.withdrawal.notice] if item.report.is_withdrawn else []), *document.notices]
        lines = [f"{notice.label}. {notice.text}" for notice in notices]
        lines += [] if item.notice else map(str, (document.advice, document.status, document.change))
        return linebreaks(_NOT_IN_XML.sub(" ", "\n\n".join(lines)), autoescape=True)

    def item_link(self, item: Event) -> str:
        return item.report.get_absolute_url()

    def item_guid(self, item: Event) -> str:
        """The same under any host name."""
        return uuid5(NAMESPACE_URL, f"{item.report}@{item.moment.timestamp()}").urn

    def item_pubdate(self, item: Event) -> datetime:
        return item.moment

    item_updateddate = item_pubdate
