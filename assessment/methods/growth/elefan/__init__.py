"""ELEFAN: the growth curve that passes through most peaks of a series of length samples."""

from assessment.methods.findings import as_fit
from assessment.methods.growth.common import ONE_CURVE
from assessment.methods.growth.elefan.fitting import fit
from assessment.methods.growth.elefan.settings import ElefanSettings
from assessment.methods.growth.elefan.summary import CHARTS, QUANTITIES, summarise
from assessment.methods.lengths.frequency import DATED_INPUTS
from assessment.methods.method import EVERY_SELECTOR, Method
from assessment.methods.presenting.summarising import GROWTH, INDEPENDENT, THESIS
from sampling.language import say

METHOD = Method(
    name="growth-elefan",
    version=1,
    title=say("Growth by ELEFAN"),
    topic=GROWTH,
    inputs=DATED_INPUTS,
    settings=ElefanSettings,
    reads=("lengths", "life-history"),
    sexes="each",
    comparable=("linf", "k"),
    adoptable_as="growth",
    selectors=EVERY_SELECTOR,
    fit=as_fit("growth-elefan", fit),
    quantities=QUANTITIES,
    summarise=summarise,
    charts=CHARTS,
    slow=True,
    assumptions=(
        ONE_CURVE,
        say("Recruits come in one pulse a year, and the peaks in the samples are year classes."),
        say("The intervals show how the answer moves with the sample. They do not allow for the method's bias."),
        INDEPENDENT,
    ),
    citations=(
        "Pauly & David (1981). ELEFAN I, a BASIC program for the objective extraction of growth parameters from "
        "length-frequency data. Meeresforschung 28(4): 205-211.",
        "Mildenberger, Taylor & Wolff (2017). TropFishR: an R package for fisheries analysis with length-frequency "
        "data. Methods in Ecology and Evolution 8(11): 1520-1527.",
        THESIS,
    ),
)
