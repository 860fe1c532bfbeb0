"""From what was sampled to what was caught: conversions, the port survey, and numbers at length and at age."""
