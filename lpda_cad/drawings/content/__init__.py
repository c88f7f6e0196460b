"""Decides which drawings a Kit gets, and what each one shows."""
