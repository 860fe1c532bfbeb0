"""The pages on which a scientist puts a report together, publishes it or withdraws it."""
