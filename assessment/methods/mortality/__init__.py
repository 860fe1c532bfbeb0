"""Total mortality from lengths and from ages, and fishing mortality from a stated M."""
