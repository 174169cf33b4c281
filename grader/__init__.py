"""Issued variants and submissions in; verdicts, marks and reports out. Internal: the public API is `noslip`."""
