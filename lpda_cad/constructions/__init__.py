"""Ways to build an array. Each turns an Array into a Kit, or refuses with the reason."""
