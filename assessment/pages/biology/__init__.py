"""The pages of a stock's biology: its analyses, its life history, and what other size limits would do."""
