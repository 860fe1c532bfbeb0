"""E-mail to the staff who asked for it."""
