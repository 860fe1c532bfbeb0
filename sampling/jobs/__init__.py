"""What imports, runs and periodic work share in a worker. A job's row is the truth, and the broker only a doorbell."""
