"""Backups: every row of every table in one ZIP, which either kind of database can take back.

Tables are read and written as their migrations describe them, and not through today's models. So a later release
restores an earlier one's backup as it was, and then upgrades it.
"""
