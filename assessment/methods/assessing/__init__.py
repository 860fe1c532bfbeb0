"""What the models that assess a stock and propose its catch limit have in common."""
