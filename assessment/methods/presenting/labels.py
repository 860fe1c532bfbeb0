"""The wording of the settings that several methods have."""

from assessment.methods.settings import Label
from sampling.language import say

M = Label(say("Natural mortality, M (per year)"), say("The instantaneous rate of death from every cause but fishing."))
LINF = Label(say("Asymptotic length, L∞"), say("The mean length that very old lobsters approach, in mm."))
CV_LINF = Label(
    say("Spread of L∞ among animals (CV)"),
    say("How much lobsters differ in their own L∞: 0.1 is 10%."),
    is_rare=True,
)
L50 = Label(say("Length at 50% maturity"), say("The length at which half the females are mature, in mm."))
L95 = Label(say("Length at 95% maturity"), say("The length at which nearly all the females are mature, in mm."))
MINIMUM_SIZE = Label(say("Minimum size"), say("The legal minimum that the results are set against, in mm."))
FECUNDITY_EXPONENT = Label(
    say("Power of length that eggs go by"),
    say("With 3, a female's eggs are in proportion to the cube of her length."),
    is_rare=True,
)
LAST_AGE = Label(
    say("Last age to use"), say("Older ages are left out of the fit. With none given, the oldest in the table.")
)
GEAR = Label(say("Gear"), say("The gear to take, if the table has several."), is_for_files=True)
BOOTSTRAP = Label(
    say("Resamples for the intervals"),
    say("More give steadier intervals and take longer. With 0 there are no intervals."),
    is_rare=True,
)
