"""The comment cards by which `import` knows one of our own NEC decks."""

OUR_DECK = "CM lpda-cad:"
AS_DRAWN = "CM DRAWN"  # then a tag, the metres that it is longer, and the scale of the line ahead
MATCH = "CM MATCH"  # then a matching line's impedance in ohms and length in metres
