"""Old methods that need only each year's catch and effort. They are for comparison, and never for advice."""
