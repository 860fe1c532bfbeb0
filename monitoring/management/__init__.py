import assessment  # noqa: F401  It redirects the modules that have moved, one of which was here.
