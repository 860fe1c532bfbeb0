"""The science: each method is a pure function from tables and settings to a result. No Django.

Importing this package is light. A method imports PyMC only when it fits, so the web process never does.
"""

from typing import Any

from assessment.methods import cpue, production
from assessment.methods.method import Method

METHODS: dict[str, Method[Any]] = {method.name: method for method in (production.METHOD, cpue.METHOD)}
