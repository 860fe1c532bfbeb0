"""The page on which staff choose their e-mails."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from reports.mail import outbox
from reports.models import Letter, Subscription
from sampling.language import active_language

_LETTERS_SHOWN = 10


class SubscriptionForm(forms.ModelForm[Subscription]):
    class Meta:
        model = Subscription
        fields = ("address", "language", "thresholds", "reports")
        widgets = {"language": forms.RadioSelect}


@transaction.atomic
def subscribe(user: Any, **choices: Any) -> None:
    """Letters that failed are tried again, since the address may have been at fault."""
    if choices["thresholds"] or choices["reports"]:
        subscription, _created = Subscription.objects.update_or_create(user=user, defaults=choices)
        outbox.retry(subscription.letters.all())
    else:
        Subscription.objects.filter(user=user).delete()


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
@never_cache
def subscriptions(request: HttpRequest) -> HttpResponse:
    user: Any = request.user
    stored = Subscription.objects.filter(user=user).first()
    instance = stored or Subscription(user=user, address=user.email, language=active_language())
    form = SubscriptionForm(request.POST if request.method == "POST" else None, instance=instance)
    if form.is_valid():
        subscribe(user, **form.cleaned_data)
        messages.success(request, _("Your choices are saved."))
        return redirect("reports:subscriptions")
    letters = Letter.objects.filter(subscription__user=user).reverse()[:_LETTERS_SHOWN]
    context = {"form": form, "is_subscribed": stored is not None, "letters": letters}
    return render(request, "reports/mail/subscriptions.html", context)
