"""One set of settings for every size of installation. The environment chooses; docs/running.md lists the variables."""

import os
import secrets
from datetime import timedelta
from pathlib import Path

import django_stubs_ext

from monitoring import home, logs
from monitoring.deployment import database_settings, time_zone, web_settings
from monitoring.mail import mail_settings
from sampling.jobs.timings import from_environment

django_stubs_ext.monkeypatch()

_PACKAGE = Path(__file__).resolve().parent
HOME = home.folder()

# Commands that sign nothing, such as `fit`, work without a key. The servers refuse to.
SECRET_KEY = home.secret_key() or secrets.token_urlsafe(50)
DEBUG = os.environ.get("MANZUA_DEBUG") == "1"
vars().update(web_settings(os.environ))

INSTALLED_APPS = [
    "monitoring.apps.MonitoringConfig",
    "reports",
    "assessment",
    "sampling",
    "monitoring.apps.AdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "simple_history",
    "rest_framework",
    "django_filters",
    "knox",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "monitoring.security.proxies.trust_listed_proxies",
    "monitoring.security.headers.content_security_policy",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "monitoring.security.headers.keep_nothing_private",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "monitoring.middleware.language_from_address",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "monitoring.accounts.finish_signing_out",
    "monitoring.security.sizes.refuse_large_requests",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "simple_history.middleware.HistoryRequestMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "monitoring.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        # A wheel carries the templates inside this package; a checkout has them beside it.
        "DIRS": [_PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "monitoring.middleware.language_context",
                "monitoring.navigation.navigation",
                "monitoring.demo.background.page_context",
            ]
        },
    }
]

# The few static files are served straight from the packages, so there is no collecting step.
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True

_database = database_settings(os.environ, HOME / home.DATABASE_FILE)
DATABASES = {"default": _database}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
# The admin edits a series of two centuries in one form.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000
DATA_UPLOAD_MAX_MEMORY_SIZE = 2_500_000

REST_FRAMEWORK = {
    # The token comes first so that a missing sign-in is answered with 401, which the phone tells from a refusal.
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "sampling.api.reading.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["sampling.api.permissions.HandlesRecords"],
    "DEFAULT_PARSER_CLASSES": ["sampling.api.reading.JSONParser"],
    "DEFAULT_THROTTLE_CLASSES": ["sampling.api.throttling.Limit"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_FILTER_BACKENDS": ["sampling.api.base.Filters"],
    "DEFAULT_PAGINATION_CLASS": "sampling.api.base.Pages",
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_SCHEMA_CLASS": "sampling.api.schema.AutoSchema",
    "EXCEPTION_HANDLER": "sampling.api.errors.handle_exception",
    "UNICODE_JSON": False,  # An error may quote text that is not valid Unicode.
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}
#: Requests, and in how many seconds. A phone sends one for each record; with its sign-in expired, four a minute.
API_LIMITS = {"user": (1500, 300), "anonymous": (600, 60), "bad_token": (30, 60), "schema": (20, 60)}
SPECTACULAR_SETTINGS = {
    "TITLE": "Manzuá",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "DESCRIPTION": "Create a token at /tokens/ and send it as `Authorization: Token <token>`.",
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_AUTHENTICATION": [],
    "COMPONENT_SPLIT_REQUEST": True,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "validatorUrl": None},
    "ENUM_NAME_OVERRIDES": {
        "GearKind": "sampling.models.GearKind",
        "RuleKind": "sampling.models.Regulation.Kind",
        "Status": "sampling.models.Status",
        "ReportStatus": "reports.selectors.STATUSES",
    },
}

AUTH_USER_MODEL = "monitoring.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
AUTHENTICATION_BACKENDS = ["monitoring.security.lockouts.Backend", "django.contrib.auth.backends.ModelBackend"]
AXES_HANDLER = "monitoring.security.lockouts.Handler"
AXES_LOCKOUT_CALLABLE = "monitoring.security.lockouts.blocked"
AXES_CLIENT_IP_CALLABLE = "sampling.api.throttling.client_address"
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 10
FAILURE_LIMIT_OF_AN_ADDRESS = 100
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = True
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False
# Samplers go weeks between signals.
SESSION_COOKIE_AGE = 60 * 24 * 3600
LOGIN_URL = "login"
LOGIN_REDIRECT_URL = "start"
LOGOUT_REDIRECT_URL = "reports:home"

LANGUAGE_CODE = "pt-br"
LANGUAGES = [("pt-br", "Português"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
FORMAT_MODULE_PATH = ["monitoring.formats"]
LOCALE_PATHS = [_PACKAGE / "locale"]
TIME_ZONE = time_zone(os.environ)

RERUN_QUIET_SECONDS = from_environment("MANZUA_QUIET_SECONDS", 30, may_be_zero=True).total_seconds()
RERUN_LONGEST_WAIT_SECONDS = from_environment("MANZUA_LONGEST_WAIT_SECONDS", 1800, may_be_zero=True).total_seconds()
CELERY_APP = "monitoring.celery.app"
LOADS_CELERY_AT_START = True
REDIS_URL = os.environ.get("REDIS_URL", "")
# Installations that share a Redis must not answer each other's doorbell.
REDIS_PREFIX = f"manzua:{Path(_database['NAME']).stem}"
_CACHE = "django.core.cache.backends"
CACHES = {
    "default": {"BACKEND": f"{_CACHE}.locmem.LocMemCache"},
    "limits": {"BACKEND": f"{_CACHE}.locmem.LocMemCache", "LOCATION": "limits", "OPTIONS": {"MAX_ENTRIES": 10_000}},
    # The workers' signs of life and progress. They live beside the broker, which every process can reach.
    "signs": {
        "BACKEND": f"{_CACHE}.redis.RedisCache",
        "LOCATION": REDIS_URL,
        "KEY_PREFIX": REDIS_PREFIX,
        "OPTIONS": {"socket_connect_timeout": 2, "socket_timeout": 2},
    }
    if REDIS_URL
    else {"BACKEND": f"{_CACHE}.filebased.FileBasedCache", "LOCATION": HOME / home.BROKER_FOLDER / "progress"},
}

# Links in e-mails start with it: a worker has no request to take the address from.
SITE_URL = (os.environ.get("MANZUA_SITE_URL") or "http://127.0.0.1:8000").rstrip("/")
vars().update(mail_settings(os.environ))

LOGGING = logs.LOGGING
