"""From the tables that a method is given to the rows that it fits."""
