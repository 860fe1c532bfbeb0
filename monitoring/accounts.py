"""Signing in and out, and a user's API tokens."""

from typing import Any

from django.conf import settings
from django.contrib import auth
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods
from knox.models import AuthToken

from monitoring.middleware import Handler
from sampling.api.profile import OWNER_COOKIE, name_owner

#: Marks a session whose browser was given the owner's cookie.
_HAS_OWNER = "has_owner"


class LoginView(auth_views.LoginView):
    template_name = "monitoring/login.html"

    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        self.request.session[_HAS_OWNER] = True
        name_owner(response, form.get_user())
        return response


class LogoutView(auth_views.LogoutView):
    """Unsent drafts stay on the phone, but the form shows them to nobody until their owner is back."""

    def post(self, request: Any, *args: Any, **kwargs: Any) -> HttpResponse:
        response = super().post(request, *args, **kwargs)
        response.delete_cookie(OWNER_COOKIE)
        return response


def finish_signing_out(get_response: Handler) -> Handler:
    """A phone signs out with no signal by dropping the owner's cookie. Its session ends at its next request."""

    def middleware(request: HttpRequest) -> HttpResponse:
        has_dropped_it = settings.SESSION_COOKIE_NAME in request.COOKIES and OWNER_COOKIE not in request.COOKIES
        if has_dropped_it and request.session.get(_HAS_OWNER):
            auth.logout(request)
        return get_response(request)

    return middleware


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
@never_cache
def tokens(request: HttpRequest) -> HttpResponse:
    own, secret = AuthToken.objects.filter(user=request.user).order_by("created"), None
    if "revoke" in request.POST:
        own.filter(token_key=request.POST["revoke"].replace("\0", "")).delete()
        return redirect("tokens")
    if "create" in request.POST:
        _token, secret = AuthToken.objects.create(request.user, expiry=None)
    return render(request, "monitoring/tokens.html", {"tokens": own, "secret": secret})
