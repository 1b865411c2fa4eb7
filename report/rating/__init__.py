"""The outputs of a rating."""
