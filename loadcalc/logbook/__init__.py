"""The record: an append-only, hash-chained SQLite file, with the seal and the self-test."""
