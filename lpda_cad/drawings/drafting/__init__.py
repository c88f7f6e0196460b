"""Holds what every sheet is made of: the paper, the lettering and the lines."""
