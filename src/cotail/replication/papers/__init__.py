"""What one paper's notebooks share, and code that re-enacts a reading of that paper."""
