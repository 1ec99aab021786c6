"""Reading prices, calendars and the dataset registry."""
