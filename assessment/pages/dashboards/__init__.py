"""How the sampling is going, and what it finds."""
