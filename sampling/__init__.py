"""What was observed: reference lists, annual series and their imports."""
