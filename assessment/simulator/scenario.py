from dataclasses import dataclass
from datetime import date

#: The size at which the stock is as large as the published one. It grows and shrinks with the fleet.
FULL_FLEET = 2400
FIRST_YEAR = 1960
#: The closed season is known from this year on.
FIRST_SURVEY_YEAR = 2008
#: Each port's state and relative size.
PORTS = {
    "Acaraú": ("CE", 5),
    "Icapuí": ("CE", 5),
    "Itarema": ("CE", 4),
    "Touros": ("RN", 3),
    "Fortaleza": ("CE", 2),
    "Pitimbu": ("PB", 2),
    "Camocim": ("CE", 2),
    "Rio do Fogo": ("RN", 2),
}


@dataclass(frozen=True)
class Scenario:
    #: The last day with records. The truth runs to the end of its year.
    until: date
    seed: int = 1
    #: How many years, up to the last, have port sampling.
    survey_years: int = 6
    boats: int = FULL_FLEET
    ports: int = 6
    #: Interviews in each port, month and gear.
    landings: int = 8
    #: The share of those strata that nobody visits.
    unvisited: float = 0.05
    #: The lobsters measured from each landing that is measured, and the share of landings that are.
    lobsters: int = 25
    measured: float = 0.35
    #: The motor boats' share of the fleet in the first and in the last year of sampling. They catch more per trap.
    motor_share: tuple[float, float] = (0.4, 0.55)

    @property
    def years(self) -> range:
        return range(FIRST_YEAR, self.until.year + 1)

    @property
    def surveyed(self) -> range:
        return self.years[-self.survey_years :]


def open_months(year: int) -> range:
    if year < FIRST_SURVEY_YEAR:
        return range(1, 13)
    return range(5, 11) if year >= 2021 else range(6, 12)
