"""Queries that turn accepted records into each method's tables. `queries.QUERIES` lists them."""
