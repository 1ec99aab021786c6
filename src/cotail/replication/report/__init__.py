"""The static site and the terminal account of a finished run."""
