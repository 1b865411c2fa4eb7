"""Loads on road bridges and footbridges, and their combinations, by SP 35.13330.2011 with amendments 1-5."""
