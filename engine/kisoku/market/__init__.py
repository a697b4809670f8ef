"""What the rules mean in the market: calendars, contracts, strikes and sessions."""
