"""Measurements whose figures are in docs/performance.md and docs/slips.md."""
