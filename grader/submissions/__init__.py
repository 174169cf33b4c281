"""From the files that were handed in to one script for each student."""
