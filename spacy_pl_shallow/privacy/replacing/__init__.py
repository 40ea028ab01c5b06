"""What stands in for personal data, and the way back."""
