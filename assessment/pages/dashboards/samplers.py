"""How often each sampler's landings draw a warning or are sent back."""

from django.contrib.auth import get_user_model

from assessment.derived.year_sums import IMPORTED
from assessment.methods.presenting.display import Field, Listing, Tabulation
from assessment.pages.dashboards.board import PLACE, YEARS, Board, result_of
from assessment.pages.dashboards.selection import Selection
from sampling.access import REVIEW
from sampling.language import Text, say

#: The warnings that a landing can get, in short. One that is not here shows its code.
CHECKS = {
    "centimetres": say("Length in centimetres"),
    "implausible_size": say("Unusual size"),
    "out_of_proportion": say("Measures out of proportion"),
    "implausible_catch_rate": say("Very large catch for the effort"),
    "species_not_landed": say("Measured species not in the catch"),
    "cephalothorax_of_tails": say("Cephalothorax of tails"),
    "more_measured_than_landed": say("More measured than landed"),
    "implausible_mean_weight": say("Unusual mean weight"),
    "sample_does_not_fit": say("Sample's weight does not fit its sizes"),
    "not_the_whole_catch": say("Sample is not the whole catch"),
    "sample_empty": say("Empty sample"),
    "fishing_beyond_trip": say("More days fishing than at sea"),
    "swapped_date": say("Day and month swapped"),
    "long_trip": say("Very long trip"),
    "likely_duplicate": say("Likely duplicate"),
}
_SAMPLER = Field("name", say("Sampler"), is_bilingual=True)
_WARNED = (Field("warned", say("With a warning"), ",.0f"), Field("warning_rate", say("Warning rate"), ".1%"))


def _build(selection: Selection) -> Tabulation:
    rows = selection.table("samplers")
    if rows.empty:
        return result_of()
    sums = rows.groupby(["sampler", "check"], as_index=False)[["landings", "returned"]].sum()
    users = get_user_model().objects.filter(pk__in=sums["sampler"].unique().tolist())
    names = {user.pk: Text.of(user.get_username()) for user in users} | {IMPORTED: say("Imported from files")}
    sums["name_pt"] = [names.get(key, Text.of("–")).pt for key in sums["sampler"]]
    sums["name_en"] = [names.get(key, Text.of("–")).en for key in sums["sampler"]]
    sent, warned = (sums[sums["check"] == check].set_index("sampler") for check in ("", "any"))
    samplers = sent.assign(warned=warned["landings"].reindex(sent.index, fill_value=0))
    samplers["warning_rate"] = samplers["warned"] / samplers["landings"]
    samplers["return_rate"] = samplers["returned"] / samplers["landings"]
    checks = sums[~sums["check"].isin(("", "any"))].rename(columns={"landings": "warned"})
    checks["warning_rate"] = checks["warned"] / checks["sampler"].map(sent["landings"])
    checks["return_rate"] = checks["returned"] / checks["warned"]
    return result_of(
        {
            "by_sampler": samplers.sort_values(["warning_rate", "name_en"], ascending=[False, True]),
            "by_check": checks.sort_values(["name_en", "warned"], ascending=[True, False]),
        }
    )


BOARD = Board(
    "samplers",
    say("Samplers"),
    say(
        "The landings that each person sent, whatever became of them. Warnings are those of the latest version, so a "
        "corrected mistake no longer counts. A warning is a reason to look, not proof of a mistake, and a rate from "
        "a few landings says little."
    ),
    say("No landing matches these filters. Widen them, or wait for the samplers to send some."),
    (*YEARS, *PLACE),
    _build,
    {
        "by_sampler": Listing(
            say("Warnings and returns by sampler"),
            (
                _SAMPLER,
                Field("landings", say("Landings"), ",.0f"),
                *_WARNED,
                Field("returned", say("Ever returned"), ",.0f"),
                Field("return_rate", say("Return rate"), ".1%"),
            ),
        ),
        "by_check": Listing(
            say("Warnings by check"),
            (
                _SAMPLER,
                Field("check", say("Check"), words=CHECKS),
                *_WARNED,
                Field("return_rate", say("Of these, ever returned"), ".1%"),
            ),
            note=say("A landing counts once for each check, however many of its lobsters drew that warning."),
        ),
    },
    permission=REVIEW,
)
