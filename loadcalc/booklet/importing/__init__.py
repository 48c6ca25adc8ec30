"""From a booklet's files as they are to clean tables. Nothing is guessed: it is asked."""
