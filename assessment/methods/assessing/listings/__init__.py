"""The tables for people that every stock model has."""
