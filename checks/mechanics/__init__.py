"""Mechanics that belongs to no norm."""
