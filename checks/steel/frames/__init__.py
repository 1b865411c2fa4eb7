"""Effective lengths from declared schemes, and the forces that the norm derives."""
