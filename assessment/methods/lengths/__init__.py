"""Length frequencies, and what can be read straight from them."""
