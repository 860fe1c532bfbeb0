"""Manzuá's stock assessment methods, for scripts and notebooks. It needs no database, and loads no Django.

>>> import manzua
>>> fit = manzua.fit("lbspr", lengths="lengths.csv", linf=139.4, m_k=1.1, l50=90, l95=115)
>>> fit.estimates.loc["spr", "value"]
"""

from manzua._catalogue import methods
from manzua._fit import Fit
from manzua._fitting import InputWarning, fit
from sampling.tables import BadInput

__all__ = ["BadInput", "Fit", "InputWarning", "fit", "methods"]
