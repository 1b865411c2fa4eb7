"""What a bridge should be."""
