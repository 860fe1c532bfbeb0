"""Every view and form of the assessments. Nothing below imports from here."""
