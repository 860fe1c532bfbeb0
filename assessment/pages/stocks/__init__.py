"""The list of stocks, a stock's overview, and its models side by side."""
