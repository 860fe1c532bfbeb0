"""The science: each method is a pure function from tables and settings to a result. No Django.

Importing this package is light. Only a fit imports nutpie, numba or PyMC, so the web process never does.
"""

from typing import Any

from assessment.methods import catch_at_age, cpue, lbspr, maturity, per_recruit, production, size_structured
from assessment.methods.effort import equilibrium, removal
from assessment.methods.growth import ages, elefan, review, tags
from assessment.methods.lengths import comparison, indicators
from assessment.methods.method import Method
from assessment.methods.mortality import age_curve, length_cohort, length_curve, mean_length, survival
from assessment.methods.reproduction import eggs, recruitment, seasonality, seasons, sex_ratio

_MODULES = (
    *(production, size_structured, cpue, catch_at_age, equilibrium, removal, maturity),
    *(elefan, tags, ages, review),
    *(indicators, comparison, lbspr),
    *(length_curve, mean_length, length_cohort, age_curve, survival, per_recruit),
    *(sex_ratio, seasons, seasonality, eggs, recruitment),
)
METHODS: dict[str, Method[Any]] = {module.METHOD.name: module.METHOD for module in _MODULES}
