"""Keeps the import paths of earlier releases working. When a module, or part of one, moves, add it to a table."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import ModuleType
from typing import Any

#: From the old name to the new. A package takes its modules along, but for those that have a line of their own.
MOVED = {
    "assessment.biology": "assessment.pages.biology",
    "assessment.biology.size_limits": "assessment.inputs.size_limits",
    "assessment.dashboards": "assessment.pages.dashboards",
    "assessment.dashboards.summaries": "assessment.derived.dashboard_sums",
    "assessment.dashboards.sums": "assessment.derived.year_sums",
    "assessment.derived.forms": "assessment.pages.derived.forms",
    "assessment.derived.views": "assessment.pages.derived.views",
    "assessment.inputs.bundle": "assessment.models.inputs",
    "assessment.methods.agreement": "assessment.methods.comparing.trends",
    "assessment.methods.bayesian": "assessment.methods.numerics.bayesian",
    "assessment.methods.columns": "assessment.methods.reading.columns",
    "assessment.methods.consensus": "assessment.methods.comparing.verdicts",
    "assessment.methods.convergence": "assessment.methods.numerics.convergence",
    "assessment.methods.display": "assessment.methods.presenting.display",
    "assessment.methods.drawing": "assessment.methods.presenting.drawing",
    "assessment.methods.files": "assessment.methods.reading.files",
    "assessment.methods.intervals": "assessment.methods.numerics.intervals",
    "assessment.methods.labels": "assessment.methods.presenting.labels",
    "assessment.methods.months": "assessment.methods.presenting.months",
    "assessment.methods.outline": "assessment.methods.presenting.outline",
    "assessment.methods.panels": "assessment.methods.presenting.panels",
    "assessment.methods.plots": "assessment.methods.presenting.plots",
    "assessment.methods.presentation": "assessment.methods.presenting.summarising",
    "assessment.methods.production.data": "assessment.methods.assessing.series",
    "assessment.methods.production.diagnostic_charts": "assessment.methods.assessing.diagnostic_charts",
    "assessment.methods.production.index_fit": "assessment.methods.assessing.index_fit",
    "assessment.methods.production.limit": "assessment.methods.production._released",
    "assessment.methods.production.listings.advice": "assessment.methods.assessing.listings.advice",
    "assessment.methods.production.listings.scenarios": "assessment.methods.assessing.listings.scenarios",
    "assessment.methods.production.retrospective": "assessment.methods.production._released",
    "assessment.methods.repeatability": "assessment.methods.comparing.repeatability",
    "assessment.methods.selection": "assessment.methods.reading.selection",
    "assessment.methods.separable": "assessment.methods.numerics.separable",
    "assessment.methods.units": "assessment.methods.presenting.units",
    "assessment.runs": "assessment.pages.runs",
    "assessment.setup": "assessment.pages.setup",
    "assessment.stocks": "assessment.pages.stocks",
    "monitoring.management.terminal": "assessment.methods.presenting.terminal",
}
#: Modules that are still there, each with the one that took some of its names.
SPLIT = {
    "assessment.methods.production.checks": "assessment.methods.assessing.checks",
    "assessment.methods.production.comparison": "assessment.methods.production._released",
    "assessment.methods.production.inference": "assessment.methods.assessing.posterior",
    "assessment.methods.production.netcdf": "assessment.methods.assessing.netcdf",
    "assessment.methods.production.posterior": "assessment.methods.assessing.posterior",
    "assessment.methods.production.projection": "assessment.methods.assessing.projection",
    "assessment.methods.production.quantities": "assessment.methods.assessing.quantities",
    "assessment.methods.production.settings": "assessment.methods.assessing.settings",
    "assessment.methods.production.tables": "assessment.methods.assessing.tables",
}


def new_name(name: str) -> str | None:
    package, _, module = name.rpartition(".")
    if name not in MOVED and package in MOVED:
        return f"{MOVED[package]}.{module}"
    return MOVED.get(name)


class _SplitLoader(SourceFileLoader):
    """Loads a module as usual. A name that it lacks is then sought in the one that took part of it."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)

        def moved(name: str) -> Any:
            if not name.startswith("_") and hasattr(new := import_module(SPLIT[self.name]), name):
                return getattr(new, name)
            raise AttributeError(f"module {self.name!r} has no attribute {name!r}")

        vars(module)["__getattr__"] = moved


class _Redirect(MetaPathFinder, Loader):
    """An old module is the new one itself. An old package stays a package of its own, through which they are found."""

    def find_spec(self, name: str, path: Sequence[str] | None = None, *_: Any) -> ModuleSpec | None:
        if name in SPLIT and (own := PathFinder.find_spec(name, path)) and own.origin:
            own.loader = _SplitLoader(name, own.origin)
            return own
        moved_to = new_name(name)
        found = find_spec(moved_to) if moved_to else None
        if found is None:
            return None
        return ModuleSpec(name, self, loader_state=moved_to, is_package=found.submodule_search_locations is not None)

    def exec_module(self, module: ModuleType) -> None:
        assert module.__spec__
        if module.__spec__.submodule_search_locations is None:
            sys.modules[module.__name__] = import_module(module.__spec__.loader_state)


def install() -> None:
    # First, because a folder that an upgrade left with only its bytecode would pass for an empty package.
    sys.meta_path.insert(0, _Redirect())
