"""The pages of a stock's derived tables."""
