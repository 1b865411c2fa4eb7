"""Annex Г: orthotropic decks."""
