"""From problems to each student's numbers and keys."""
