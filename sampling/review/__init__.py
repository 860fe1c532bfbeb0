"""The pages on which records are read and decided on."""
