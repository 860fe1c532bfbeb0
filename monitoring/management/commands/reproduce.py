import io
import re
from argparse import ArgumentParser
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

from assessment.methods import METHODS
from assessment.methods.comparing.repeatability import Difference
from assessment.services.execution import package_versions
from monitoring.installation import require_initialised
from monitoring.management import base
from reports.bundle import Bundle
from reports.models import Report, ReportFile
from reports.reproduction import Rerun, limit_of, reproduce
from reports.selectors import find_report
from sampling.language import Text, say
from sampling.tables import BadInput
from sampling.tables.grids import open_file

#: A version's name, or its address.
_VERSION = re.compile(r"(?:.*/)?(?P<slug>[-\w+]+)[-/](?P<year>[0-9]{4})[-/]v(?P<version>[0-9]{1,4})/?")
_MOST_SHOWN = 10


class Command(base.Command):
    summary = say("Rerun a report and compare its numbers")
    needs_database = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        base.add_option(parser, "report", say("a bundle's file, a report's name or address, or a stock for its latest"))
        base.add_option(
            parser, "--public", say("use the report's public bundle, as an outsider would"), action="store_true"
        )
        base.add_option(parser, "--seed", say("sample the Bayesian fits anew, from this seed"), type=int)
        base.add_json_option(parser)

    def run(self, **options: Any) -> None:
        if options["seed"] is not None and not 0 <= options["seed"] < 2**31:
            raise BadInput(say("--seed must be from 0 to {most}", most=2**31 - 1))
        bundle = _bundle(options["report"], is_public=options["public"])
        reruns = reproduce(bundle, self.progress, options["seed"])
        done, limit = [each for each in reruns if not each.skipped], limit_of(bundle, reruns)
        agrees = all(each.agrees for each in done) and (limit is None or limit.agrees) if done else None
        if options["json"]:
            about = {"report": bundle.manifest.report, "simulated": bundle.manifest.simulated, "agrees": agrees}
            self.tell_json(about | {"limit": limit and asdict(limit), "runs": [*map(_as_json, reruns)]})
        else:
            self.tell(bundle.manifest.report, *([say("Simulated data")] if bundle.manifest.simulated else []))
            self.tell(*(line for each in reruns for line in _lines(each)), *_changed_versions(done))
            self.tell(*([_worded(limit)] if limit else []), _verdict(agrees, len(reruns) - len(done)))
        if not agrees:
            self.fail(base.NOT_ESTIMABLE if agrees is None else base.DISAGREES)


def _bundle(name: str, *, is_public: bool) -> Bundle:
    if Path(name).is_file() or name.lower().endswith(".zip"):
        try:
            with open_file(Path(name)) as file:
                return Bundle.read(file)
        except BadInput as bad:
            raise bad.within(name) from None
    require_initialised()
    version = _VERSION.fullmatch(name)
    if report := (version and Report.objects.filter(**version.groupdict()).first()) or find_report(name):
        return Bundle.read(io.BytesIO(report.file(ReportFile.PUBLIC_BUNDLE if is_public else ReportFile.FULL_BUNDLE)))
    known = [str(each) for each in Report.objects.defer("document_json")[:_MOST_SHOWN]] or "–"
    raise BadInput(say("there is no report or file “{name}” (the latest reports: {known})", name=name, known=known))


def _as_json(rerun: Rerun) -> dict[str, Any]:
    reason = rerun.skipped or rerun.failure
    return rerun.entry.model_dump(include={"run", "stock", "method"}) | {
        "agrees": rerun.agrees,
        "skipped": bool(rerun.skipped),
        "reason": reason and str(reason),
        "compared": len(rerun.differences),
        "disagreements": [asdict(each) for each in rerun.disagreements],
    }


def _lines(rerun: Rerun) -> Iterator[str]:
    if rerun.skipped:
        outcome = say("skipped: {reason}", reason=rerun.skipped)
    elif rerun.failure:
        outcome = say("gave no result this time: {reason}", reason=rerun.failure)
    else:
        agreeing = len(rerun.differences) - len(rerun.disagreements)
        outcome = say("{count} of {total} numbers agree", count=agreeing, total=len(rerun.differences))
    entry = rerun.entry
    yield f"  {say('Run {number}', number=entry.run)} · {entry.stock} · {entry.title} – {outcome}"
    yield from (f"    {_worded(each)}" for each in rerun.disagreements[:_MOST_SHOWN])


def _worded(difference: Difference) -> Text:
    before, after = (Text.of("–") if x is None else Text.of(x, ",.5g") for x in (difference.before, difference.after))
    return say(
        "{name}: published {before}, now {after}; sampling error allows {allowed:amount}.",
        name=difference.name,
        before=before,
        after=after,
        allowed=difference.allowed,
    )


def _changed_versions(reruns: list[Rerun]) -> Iterator[Text]:
    now = package_versions() | {name: str(method.version) for name, method in METHODS.items()}
    then = (each.entry.package_versions | {each.entry.method: str(each.entry.method_version)} for each in reruns)
    changes = {
        f"{name} {old} → {now.get(name, '–')}" for own in then for name, old in own.items() if old != now.get(name)
    }
    if changes:
        yield say("Versions that have changed since: {names}.", names=sorted(changes))


def _verdict(agrees: bool | None, skipped: int) -> Text:
    if agrees is None:
        return say("Nothing could be rerun.")
    if not agrees:
        return say("The numbers do not agree.")
    verdict = say("The numbers agree within sampling error.")
    return (
        Text.joined([verdict, say("Runs skipped, and so not confirmed: {count}.", count=skipped)])
        if skipped
        else verdict
    )
