"""Letters wait in the database, so a mail server that is down loses none and holds up nobody."""

import logging
import smtplib
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta

from django.conf import settings
from django.core import mail
from django.core.mail.backends.base import BaseEmailBackend
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from reports.models import Letter, Subscription
from sampling.language import Language, Text, say

logger = logging.getLogger(__name__)

#: The waits double from a minute up to the longest, so the last attempt comes about three days after the first.
MOST_ATTEMPTS = 20
_LONGEST_WAIT_MINUTES = 6 * 60
#: The worker has other jobs. What is left goes in its next turn.
_TURN_SECONDS = 20


@dataclass(frozen=True)
class Message:
    subject: Text
    paragraphs: Sequence[Text]
    #: Of the page that says more.
    path: str
    simulated: bool

    def worded(self, language: Language) -> tuple[str, str]:
        """The subject, on one line whatever a title holds, and the plain text."""
        marks = [say("Simulated data")] if self.simulated else []
        site = settings.SITE_URL
        footer = say("To change or stop these e-mails: {address}", address=site + reverse("reports:subscriptions"))
        subject = Text.joined([*marks, self.subject], " · ")[language]
        body = Text.joined([*marks, *self.paragraphs, Text.of(site + self.path), footer], "\n\n")[language]
        return " ".join(["[Manzuá]", *subject.split()]), body + "\n"


def write(event: str, message: Message, subscriptions: Iterable[Subscription]) -> None:
    """A letter to each active user who has had none for this event."""
    letters = []
    for each in subscriptions:
        if each.user.is_active:
            subject, body = message.worded("en" if each.language == "en" else "pt")
            letters.append(Letter(subscription=each, event=event, subject=subject, body=body))
    Letter.objects.bulk_create(letters, ignore_conflicts=True)


def retry(letters: QuerySet[Letter]) -> None:
    """Start afresh with those that were never sent."""
    letters.filter(sent_at=None).update(attempts=0, due_at=timezone.now())


def send_due() -> None:
    due = Letter.objects.filter(due_at__lte=timezone.now()).select_related("subscription__user")
    if not due.exists():
        return
    due.filter(subscription__user__is_active=False).update(due_at=None)
    connection = mail.get_connection()
    try:
        connection.open()
    except OSError as error:
        waiting = sum(map(_claim, due))
        logger.warning("The mail server cannot be used (%s). E-mails not sent: %d.", error, waiting)
    else:
        deadline = time.monotonic() + _TURN_SECONDS
        for letter in due:
            if time.monotonic() > deadline or (_claim(letter) and not _send(letter, connection)):
                break
    finally:
        with suppress(OSError):
            connection.close()


def _claim(letter: Letter) -> bool:
    """Count an attempt and set the next, unless another worker has. One that dies now leaves the letter due again."""
    wait = timedelta(minutes=min(2**letter.attempts, _LONGEST_WAIT_MINUTES))
    due_at = timezone.now() + wait if letter.attempts + 1 < MOST_ATTEMPTS else None
    unclaimed = Letter.objects.filter(pk=letter.pk, due_at=letter.due_at, sent_at=None)
    return bool(unclaimed.update(attempts=letter.attempts + 1, due_at=due_at))


def _send(letter: Letter, connection: BaseEmailBackend) -> bool:
    """Returns whether the connection can take another."""
    headers = {"Auto-Submitted": "auto-generated"}
    try:
        to = [letter.subscription.address]
        mail.EmailMessage(letter.subject, letter.body, to=to, connection=connection, headers=headers).send()
    except (OSError, ValueError) as error:
        logger.warning("E-mail %d was not sent (%s).", letter.pk, error)
        return isinstance(error, ValueError | smtplib.SMTPRecipientsRefused | smtplib.SMTPDataError)
    Letter.objects.filter(pk=letter.pk).update(sent_at=timezone.now(), due_at=None)
    return True
