"""How often the samples break the rules."""
