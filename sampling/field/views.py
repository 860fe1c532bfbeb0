import hashlib
import json
from functools import cache
from pathlib import Path

from django.conf import settings
from django.contrib.staticfiles import finders
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.templatetags.static import static
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

from sampling.field.spec import describe, specification
from sampling.language import active_language
from sampling.models import Gear, Landing, Species

_FOLDER = Path(__file__).parent.parent / "static" / "field"
_SHARED_FILES = ("manzua/style.css", "manzua/masthead.css", "manzua/icon.svg")
#: Lobsters on the front of the paper sheet, and on the back.
_SHEET_ROWS = (range(1, 41), range(41, 121))


@require_safe
@cache_control(no_cache=True)
def app(request: HttpRequest) -> HttpResponse:
    """The same page for everyone, with no data in it, so it needs no sign-in and a phone can keep it."""
    return HttpResponse(_page())


@require_safe
@cache_control(no_cache=True)
def service_worker(request: HttpRequest) -> HttpResponse:
    described = {"version": _version(), "page": reverse("sampling:field"), "files": [static(name) for name in _files()]}
    script = f"const APP = {json.dumps(described)};\n{(_FOLDER / 'worker.js').read_text(encoding='utf-8')}"
    return HttpResponse(script, content_type="text/javascript; charset=utf-8")


@require_safe
def manifest(request: HttpRequest) -> HttpResponse:
    address = reverse("sampling:field")
    icons = [
        {
            "src": static(f"field/icon-{size}.png"),
            "sizes": f"{size}x{size}",
            "type": "image/png",
            "purpose": "any maskable",
        }
        for size in (192, 512)
    ]
    content = {"id": address, "name": "Manzuá", "description": _("Port sampling"), "start_url": address, "scope": "/"}
    look = {"display": "standalone", "theme_color": "#0b5c75", "background_color": "#ffffff", "icons": icons}
    return JsonResponse(content | look, content_type="application/manifest+json")


@require_safe
def paper_sheet(request: HttpRequest) -> HttpResponse:
    landing = describe(Landing)
    sample = landing["parts"]["samples"]
    context = {
        "trip": landing["fields"],
        "catch": landing["parts"]["catches"]["fields"],
        "sample": sample["fields"],
        "gears": Gear.objects.filter(active=True),
        "species": Species.objects.all(),
        "sides": [(rows[: len(rows) // 2], rows[len(rows) // 2 :]) for rows in _SHEET_ROWS],
    }
    return render(request, "sampling/sheet.html", context)


def _page() -> str:
    return render_to_string("sampling/field.html", {"spec": specification(), "language": active_language()})


def _files() -> list[str]:
    return [*_SHARED_FILES, *(f"field/{path.name}" for path in sorted(_FOLDER.iterdir()) if path.name != "worker.js")]


@cache
def _version() -> str:
    """Changes with any file or wording of the form, which is what makes phones fetch it again."""
    digest = hashlib.sha256()
    for name in _files():
        digest.update(Path(str(finders.find(name))).read_bytes())
    for code, _name in settings.LANGUAGES:
        with translation.override(code):
            digest.update(_page().encode())
    return digest.hexdigest()[:16]
