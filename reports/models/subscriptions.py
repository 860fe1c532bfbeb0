"""Who wants which e-mails, and the outbox."""

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class Subscription(models.Model):
    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="subscription")
    address = models.EmailField(_("e-mail address"))
    language = models.CharField(
        _("language of the e-mails"), max_length=2, choices=(("pt", "Português"), ("en", "English")), default="pt"
    )
    thresholds = models.BooleanField(
        _("when the declared catch reaches 80% of a limit, the closure threshold or the limit"), default=True
    )
    reports = models.BooleanField(_("when a report is published, corrected or withdrawn"), default=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.address


class Letter(models.Model):
    """One e-mail to one person. It is written in its event's transaction, and the worker sends it."""

    subscription = models.ForeignKey(Subscription, models.CASCADE, related_name="letters")
    event = models.CharField(max_length=100)
    subject = models.TextField()
    body = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)
    attempts = models.PositiveSmallIntegerField(default=0)
    #: When to try next. Empty once it is sent or given up.
    due_at = models.DateTimeField(null=True, default=timezone.now, db_index=True)
    sent_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ("pk",)
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=("subscription", "event"), name="letter_once")]

    def __str__(self) -> str:
        return self.subject
