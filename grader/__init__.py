"""Issued variants and submissions in; marks and reports out. Internal: the public API is `noslip`."""
