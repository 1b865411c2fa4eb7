"""The analysis model: its members, loads and results."""
