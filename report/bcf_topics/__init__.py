"""Failing members as BCF topics, and the review loop."""
