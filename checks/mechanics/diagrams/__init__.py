"""Moment diagrams, from however few force rows there are. No norm enters here."""
