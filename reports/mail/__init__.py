"""E-mail to the staff who asked for it."""

from reports.mail.announcements import announce

__all__ = ["announce"]
