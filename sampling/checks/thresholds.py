"""Where a value becomes doubtful. These are this project's own screening limits: they enter no result."""

SMALLEST_CEPHALOTHORAX_MM = 25
#: For a species with no limit of its own: the largest *Panulirus argus* on record.
LARGEST_CEPHALOTHORAX_MM = 215
#: Each length's plausible range, in cephalothorax lengths.
LENGTH_RATIOS = {"cephalothorax_mm": (1, 1), "tail_mm": (1.2, 2.4), "total_mm": (2, 3.6)}
#: Each weight's plausible range, in grams per cubic centimetre of cephalothorax length.
WEIGHT_RATIOS = {"whole_weight_g": (0.4, 2), "tail_weight_g": (0.1, 0.7)}
#: Lobsters weighed one by one may add up to this much more than a catch weighed roughly.
WEIGHING_SLACK = 1.1
#: A swap is suspected when it would bring a date from further back than the first to within the second.
OLD_ENTRY_DAYS, FRESH_ENTRY_DAYS = 21, 7
LONG_TRIP_DAYS, USUAL_TRIP_DAYS = 60, 21
#: Traps and nets go on fishing between trips; divers do not.
SOAK_DAYS = 7
MEAN_WEIGHT_KG = (0.01, 6)
#: With fewer lobsters than this, a rough scale says little about whether their sizes fit the sample's weight.
FEWEST_TO_WEIGH = 10
SHRINKAGE_MM = 5


def for_the_phone() -> dict[str, object]:
    return {name: value for name, value in globals().items() if name.isupper()}
