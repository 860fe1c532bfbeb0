from reports.models.drafts import Draft
from reports.models.published import Report, ReportFile, ReportPart, ReportRun, Unchangeable, Withdrawal
from reports.models.quota import AdoptedLimit, Release, SeasonCount, SeasonLedger
from reports.models.subscriptions import Letter, Subscription

__all__ = [
    "AdoptedLimit",
    "Draft",
    "Letter",
    "Release",
    "Report",
    "ReportFile",
    "ReportPart",
    "ReportRun",
    "SeasonCount",
    "SeasonLedger",
    "Subscription",
    "Unchangeable",
    "Withdrawal",
]
