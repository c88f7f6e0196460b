"""Sums on plain triples, for what cannot wait for numpy to load."""

Vec = tuple[float, float, float]
Span = tuple[float, float]  # the two ends of a range
ZERO: Vec = (0.0, 0.0, 0.0)


def add(a: Vec, b: Vec, share: float = 1.0) -> Vec:
    return a[0] + share * b[0], a[1] + share * b[1], a[2] + share * b[2]


def scaled(a: Vec, factor: float) -> Vec:
    return a[0] * factor, a[1] * factor, a[2] * factor


def dot(a: Vec, b: Vec) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vec, b: Vec) -> Vec:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def either_side(half: float, centre: float = 0.0) -> Span:
    return centre - half, centre + half
