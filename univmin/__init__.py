"""univmin."""
