"""The server's side of the phone's form. The form itself is in static/field."""
