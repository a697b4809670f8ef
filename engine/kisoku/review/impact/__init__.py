"""What an amendment does in the market."""
