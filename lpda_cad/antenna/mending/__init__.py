"""Finds the changes that make a refused design buildable, and puts them into words."""
