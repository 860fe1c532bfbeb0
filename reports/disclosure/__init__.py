"""The rule that keeps a vessel or a firm from being picked out of a public figure."""

#: A public figure must draw on this many vessels or firms, and so must the difference between any two.
FEWEST_CONTRIBUTORS = 3
