"""A production result's tables, for people."""
