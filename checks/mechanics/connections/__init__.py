"""Mechanics of bolted and welded joints that belong to no norm."""
