"""Tables of rolled sections."""
