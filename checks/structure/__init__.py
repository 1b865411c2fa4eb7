"""Checks of the whole structure, from the results of the built-in analysis."""
