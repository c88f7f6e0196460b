"""Lays out shop drawings in paper millimetres, writes them as DXF, and prints them from that."""
