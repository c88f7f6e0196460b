"""Keeps slow results between runs, each under a digest of all that it depends on."""
