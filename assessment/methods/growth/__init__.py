"""Von Bertalanffy growth, L = L∞ (1 − exp(−K (age − t0))), from lengths, tags, known ages and published studies."""
