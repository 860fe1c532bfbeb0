from assessment.derived import dashboard_sums
from reports.compliance import release
from reports.quota.releases import count_seasons


def refresh_all() -> None:
    """Brings the dashboards and the public counts up to date now, as the workers would in a while."""
    dashboard_sums.refresh()
    release.refresh()
    count_seasons()
