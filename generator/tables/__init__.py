"""CSV and XLSX files, in and out."""
