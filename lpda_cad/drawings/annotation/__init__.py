"""Finds clear places round a view for its dimensions, leaders and balloons."""
