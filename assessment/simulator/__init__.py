"""A lobster fishery with known truth, and the files that its monitoring would give. No Django.

Growth and natural mortality are those published for *Panulirus argus*. Every other number is made up, and chosen only
so that the whole resembles the published picture. None is an estimate of anything.
"""

from assessment.simulator.fishery import Simulation, simulate
from assessment.simulator.scenario import Scenario

__all__ = ["Scenario", "Simulation", "simulate"]
