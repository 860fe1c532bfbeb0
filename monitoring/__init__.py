"""The Django project: settings, URLs, Celery app, users and roles, and the command line."""
