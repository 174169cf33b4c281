"""An author's Jinja, Markdown and maths, turned into each output format."""
