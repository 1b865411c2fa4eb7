"""Members of several branches, joined by battens, lacing or packings."""
