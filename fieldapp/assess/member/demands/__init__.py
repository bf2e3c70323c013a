"""What a member is checked for, and the moments and forces that each combination of loads gives."""
