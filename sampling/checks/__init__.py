"""The checks that every record goes through, however it arrives.

Errors block. Warnings are stored with the record, and its author may acknowledge them. Flags mark breaches of the
regulations, and never block. The phone repeats in `checks.js` those that need no other record, from the same
thresholds and messages; a browser test holds the two to the same answers.
"""
