"""A lobster fishery with known truth, and the files that its monitoring would give. No Django.

Growth, natural mortality and the conversions are published ones. The other numbers are made up, and chosen only so
that the whole resembles the published picture of *Panulirus argus*. None is an estimate of anything.
"""

from assessment.simulator.fishery import Simulation, simulate
from assessment.simulator.scenario import Scenario

__all__ = ["Scenario", "Simulation", "simulate"]
