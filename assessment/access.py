#: Lets a user into every page of the assessments.
VIEW = "assessment.view_run"
