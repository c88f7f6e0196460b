"""Writes a finished sheet as DXF, and prints that as PDF or SVG."""
