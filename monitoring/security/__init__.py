"""What guards the site as a whole. docs/security.md describes it."""
