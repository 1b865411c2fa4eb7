"""Stiffened webs and flanges."""
