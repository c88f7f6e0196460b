"""Chooses the scales, and places drawings, tables and notes on sheets."""
