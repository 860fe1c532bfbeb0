"""What the size-structured model assumes. Lengths are in millimetres, and of the same kind as the table's."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from assessment.methods.presenting import labels
from assessment.methods.reading.columns import LENGTH_WORDS
from assessment.methods.settings import Label, Months, Positive, Rate, Settings
from sampling.language import Text, say

_Cv = Annotated[float, Field(ge=0.001, le=1)]
_Fraction = Annotated[float, Field(ge=0, le=1)]
_CV_HELP = say("A coefficient of variation: 0.1 is 10%. The data may move the value within it.")


class Curve(Settings):
    linf: Annotated[Positive, Label(Text.of("L∞"))]
    k: Annotated[Rate, Label(say("K (per year)"))]


class Growth(Settings):
    male: Annotated[Curve, Label(say("Males"))]
    female: Annotated[Curve, Label(say("Females"))]


class Weight(Settings):
    a: Annotated[Positive, Label(Text.of("a"))]
    b: Annotated[float, Field(ge=1, le=5), Label(Text.of("b"))]


class IndexGear(Settings):
    series: Annotated[str, Label(say("Abundance index"))]
    gear: Annotated[str, Label(say("Gear"))]


class SizeLimits(Settings):
    """To project. They take the place of today's minimum size."""

    minimum_size: Annotated[Positive | None, Label(say("Minimum size"))] = None
    maximum_size: Annotated[Positive | None, Label(say("Maximum size"))] = None
    #: The share of the lobsters outside the limits that is put back.
    compliance: Annotated[_Fraction, Label(say("Compliance, from 0 to 1"))] = 1

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.minimum_size and self.maximum_size and self.minimum_size >= self.maximum_size:
            raise ValueError(say("the minimum size must be less than the maximum size"))
        return self


class ModelSettings(Settings):
    """Those that a scenario may change."""

    growth: Annotated[Growth, Label(say("Growth"), say("Each sex's von Bertalanffy curve, as the centre of a prior."))]
    m: Annotated[Rate, labels.M]
    l50: Annotated[Positive, labels.L50]
    l95: Annotated[Positive, labels.L95]
    weight: Annotated[Weight, Label(say("Weight from length"), say("Grams are a times millimetres to the power b."))]
    male_weight: Annotated[
        Weight | None,
        Label(
            say("Weight from length, of males"),
            say("With none given, both sexes take the equation above."),
            is_rare=True,
        ),
    ] = None
    start: Annotated[
        Literal["unfished", "fished"] | None,
        Label(
            say("The stock in the first year"),
            say("With none chosen, it counts as fished if the first catches are already large."),
            words={"unfished": say("not yet fished"), "fished": say("already fished")},
        ),
    ] = None
    dome: Annotated[
        float,
        Field(ge=0.05, le=1),
        Label(
            say("Selection of the largest lobsters"),
            say("As a share of the fullest. Under 1, they partly escape the gear, as they would in deeper water."),
        ),
    ] = 1
    index_gear: Annotated[
        str | None,
        Label(
            say("Gear of the indices"),
            say("The gear whose catch rate an index is. With none given, the one with the largest catch."),
            is_rare=True,
        ),
    ] = None
    index_gears: Annotated[
        list[IndexGear],
        Label(say("Gear of each index"), say("For an index of another gear than the one above."), is_rare=True),
    ] = []
    measure: Annotated[
        Literal["cephalothorax", "total", "tail"] | None,
        Label(say("Kind of length"), say("Of the life history and of the tables."), is_rare=True, words=LENGTH_WORDS),
    ] = None
    linf_uncertainty: Annotated[_Cv, Label(say("Uncertainty of L∞ (CV)"), _CV_HELP, is_rare=True)] = 0.05
    k_uncertainty: Annotated[_Cv, Label(say("Uncertainty of K (CV)"), _CV_HELP, is_rare=True)] = 0.15
    m_uncertainty: Annotated[_Cv, Label(say("Uncertainty of M (CV)"), _CV_HELP, is_rare=True)] = 0.2
    steepness: Annotated[
        float,
        Field(ge=0.3, le=0.97),
        Label(
            say("Steepness"),
            say("The share of its recruits that a stock at a fifth of its spawners still has: the centre of a prior."),
            is_rare=True,
        ),
    ] = 0.72
    usual_f_m: Annotated[
        float,
        Field(ge=0.01, le=20),
        Label(
            say("Usual F, as a multiple of M"),
            say("In the years that gave most of the catch: the centre of a prior. Lower it for a stock hardly fished."),
            is_rare=True,
        ),
    ] = 1
    recruitment_sd: Annotated[
        float,
        Field(ge=0.01, le=1.5),
        Label(
            say("Variation of recruitment"),
            say("The standard deviation of its log from year to year."),
            is_rare=True,
        ),
    ] = 0.32
    recruitment_autocorrelation: Annotated[
        float,
        Field(ge=0, le=0.95),
        Label(
            say("Autocorrelation of recruitment"),
            say("Above 0, good and bad years come in runs."),
            is_rare=True,
        ),
    ] = 0.3
    catchability_creep: Annotated[
        float,
        Field(ge=-0.1, le=0.1),
        Label(
            say("Yearly rise of catchability"),
            say("The mean of a prior: 0.01 is 1% a year. Its standard deviation is the next setting."),
            is_rare=True,
        ),
    ] = 0.005
    creep_sd: Annotated[
        float,
        Field(ge=1e-5, le=0.1),
        Label(say("Uncertainty of that rise"), say("A standard deviation: 0.01 is 1% a year."), is_rare=True),
    ] = 0.012
    catch_cv: Annotated[
        float,
        Field(ge=0.02, le=0.5),
        Label(
            say("Catch error"), say("How far each year's true catch may be from the table's: 0.1 is 10%."), is_rare=True
        ),
    ] = 0.1
    open_months: Annotated[
        Months | None,
        Label(say("Open months"), say("The fishing season. With none given, the whole year."), is_rare=True),
    ] = None
    minimum_size: Annotated[
        Positive | None,
        Label(say("Minimum size"), say("The legal minimum throughout the data, in mm."), is_rare=True),
    ] = None
    undersized_kept: Annotated[
        float,
        Field(ge=0.001, le=0.999),
        Label(
            say("Share of undersized lobsters that is kept"),
            say("The centre of a prior, between 0 and 1. The rest are put back."),
            is_rare=True,
        ),
    ] = 0.8
    release_mortality: Annotated[
        _Fraction,
        Label(say("Share of released lobsters that dies"), say("From 0 to 1."), is_rare=True),
    ] = 0
    lengths_before_release: Annotated[
        bool,
        Label(
            say("Lengths were taken on board"),
            say("They then include the lobsters that were put back. Otherwise they are of the landings."),
            is_rare=True,
        ),
    ] = False

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not self.l50 < min(self.l95, self.growth.female.linf):
            raise ValueError(say("“l50” must be less than both “l95” and the females' L∞, in one kind of length"))
        return self

    @property
    def curves(self) -> tuple[Curve, Curve]:
        return self.growth.male, self.growth.female

    @property
    def largest_linf(self) -> float:
        return max(curve.linf for curve in self.curves)
