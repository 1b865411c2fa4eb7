"""What a bridge can carry."""
