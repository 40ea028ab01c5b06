"""The HTML page that shows our results."""
