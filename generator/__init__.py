"""Bank in; checked problems, variants, sheets and exports out. Internal: the public API is `noslip`."""
