"""Makes a class's PDFs from one typesetting of the blocks that they share."""
