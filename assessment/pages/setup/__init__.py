"""The forms that set up stocks and analyses."""
