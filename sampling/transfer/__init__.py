"""The pages for bringing files in and taking tables out."""
