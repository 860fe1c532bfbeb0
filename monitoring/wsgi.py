import os

from django.core.exceptions import ImproperlyConfigured
from django.core.wsgi import get_wsgi_application

from monitoring import home
from monitoring.security.secret import secret_fault

if fault := secret_fault():
    raise ImproperlyConfigured(fault.en)

home.keep_private()
os.environ.setdefault("DJANGO_SETTINGS_MODULE", "monitoring.settings")
application = get_wsgi_application()
