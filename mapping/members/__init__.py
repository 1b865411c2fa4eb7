"""Members on their way from model records to groups that a norm can check."""
