import os

from django.core.exceptions import ImproperlyConfigured
from django.core.wsgi import get_wsgi_application

from monitoring import home

if not home.secret_key():
    raise ImproperlyConfigured("Set MANZUA_SECRET_KEY, or run “manzua init” to generate a key.")

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "monitoring.settings")
application = get_wsgi_application()
