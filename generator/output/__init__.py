"""Sheets, solutions and keys, and writing them safely."""
