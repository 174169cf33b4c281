"""From YAML to checked problems."""
