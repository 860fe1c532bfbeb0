from assessment.models import Analysis, GrowthCurve, Run, RunFile, Snapshot
from assessment.services import reruns
from assessment.services.execution import bring_up_to_date
from sampling import services
from tests.reports.reading import drafted, page_text, published


def remaining():
    return set(Run.objects.all())


def test_only_superseded_runs_that_nothing_rests_on_are_pruned(
    stock, analysis, assess, approve, edit_catch, manzua, plain_figures, fit_with
):
    def another():
        edit_catch(1979, tonnes=500.0 + Run.objects.count())
        return assess()

    plain, in_report, reviewed, in_draft, adopted, last_approved, latest = (another() for _ in range(7))
    report = published(approve(in_report))
    drafted(approve(in_draft))
    approve(reviewed), approve(last_approved)
    growth = {"measure": "total_mm", "linf_mm": 380, "k": 0.2, "source": "A test"}
    services.save(GrowthCurve(species=stock.species, stock=stock, run=adopted, **growth))
    fit_with(lambda *arguments: 1 / 0)
    failed, queued = another(), reruns.refresh(analysis, force=True, ring=False)
    everything = remaining()

    assert "deleted: 0" in manzua("prune").out
    assert "would be deleted: 2" in manzua("prune", "--keep-days", 0, "--dry-run").out
    assert remaining() == everything
    manzua("prune", "--keep-days", 0)
    assert everything - remaining() == {plain, failed}
    manzua("prune", "--keep-days", 0, "--reviewed")
    assert remaining() == {in_report, in_draft, adopted, last_approved, latest, queued}
    assert (Snapshot.objects.count(), RunFile.objects.count()) == (6, 5)
    assert report.document.advice.en in page_text(report.get_absolute_url())


def test_the_cpue_run_behind_a_kept_assessment_is_kept(stock, assess, manzua):
    services.save(cpue := Analysis(stock=stock, method_name="cpue", gear_kind="trap"))

    def standardise():
        return bring_up_to_date(cpue, lambda step: None, force=True)

    _older, behind, production, _later, latest = standardise(), standardise(), assess(), standardise(), standardise()
    manzua("prune", "--keep-days", 0)
    assert remaining() == {behind, production, latest}
