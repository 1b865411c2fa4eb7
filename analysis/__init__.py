"""Frame mechanics on numpy and scipy. No IFC, no norm, no files."""
