"""What we infer: stocks, analyses, snapshots, runs and their review."""
