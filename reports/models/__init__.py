from reports.models.drafts import Draft
from reports.models.published import Report, ReportFile, ReportPart, ReportRun, Unchangeable, Withdrawal

__all__ = ["Draft", "Report", "ReportFile", "ReportPart", "ReportRun", "Unchangeable", "Withdrawal"]
