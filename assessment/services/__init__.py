"""Everything that writes to the assessment models."""
