"""Units, as authors and students write them."""
