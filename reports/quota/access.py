RECORD_LIMIT = "reports.record_limit"
#: The season's total with nothing held back, on its page and in e-mails.
VIEW_TOTAL = "reports.view_declared_total"
