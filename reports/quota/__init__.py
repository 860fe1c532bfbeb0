"""The adopted limit, and the season against it."""
