"""Samplers, optimisers and intervals that several methods use."""
