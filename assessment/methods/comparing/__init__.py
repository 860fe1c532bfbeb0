"""One result beside another: of other methods, or of the same fit made again."""
