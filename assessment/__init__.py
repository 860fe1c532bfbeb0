"""What we infer: stocks, analyses, snapshots, runs and their review."""

from assessment import _moved

_moved.install()
