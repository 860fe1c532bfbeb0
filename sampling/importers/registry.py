from sampling.importers import catch, index
from sampling.importers.importer import Importer
from sampling.importers.records import declarations, effort, landings, specimens, submissions, tags
from sampling.importers.tallies import ages, comex, grades, lengths

IMPORTERS: dict[str, Importer] = {
    importer.slug: importer
    for importer in (
        specimens.IMPORTER,
        landings.IMPORTER,
        effort.TRIPS,
        effort.FLEET_MONTHS,
        tags.IMPORTER,
        submissions.KOBO,
        submissions.ODK,
        lengths.IMPORTER,
        ages.IMPORTER,
        catch.IMPORTER,
        index.IMPORTER,
        declarations.IMPORTER,
        grades.WEIGHTS,
        grades.KEYS,
        comex.IMPORTER,
    )
}
