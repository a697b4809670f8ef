"""What the commands, the web pages and Python programs all call."""
