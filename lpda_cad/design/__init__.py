"""What the user can ask for: the tables and keys of a design, and the quantities in them."""
