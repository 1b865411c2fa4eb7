"""What the built-in analysis shows of itself: its figures in words, and the page for auditing it."""
