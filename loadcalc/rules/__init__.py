"""A ship's structure and arrangement against the clauses that no loading condition decides."""
