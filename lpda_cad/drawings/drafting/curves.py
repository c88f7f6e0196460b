"""Finds the true arcs in a polyline, so that CAD can snap to them and measure them."""

import math
from typing import Any

import numpy as np

from lpda_cad.drawings.drafting.marks import Arc, Point, Stroke, as_point
from lpda_cad.solids.mesh import Floats

_STEEPEST = math.radians(23.5)  # turn at a point of an arc; the coarsest circle has 16 sides
_SAME = 0.02  # of the radius, between the centres of two stretches of one arc


def curves(points: Floats, layer: str) -> list[Stroke | Arc]:
    """Splits a polyline into arcs, where it turns steadily about one centre, and plain strokes."""
    if len(points) < 4:
        return [Stroke(listed(points), layer)]
    corners = points @ np.array([1, 1j])
    sides = np.diff(corners)
    turns = np.angle(sides[1:] / sides[:-1])
    back, ahead = -sides[:-1], sides[1:]
    with np.errstate(divide="ignore", invalid="ignore"):  # the circle through each three points
        spokes = (abs(back) ** 2 * ahead - abs(ahead) ** 2 * back) / (
            back.conj() * ahead - back * ahead.conj()
        )
        centres = corners[1:-1] + spokes
        gentle = (abs(turns) < _STEEPEST) & (abs(turns) > 1e-3)
        onward = gentle[1:] & gentle[:-1] & (abs(np.diff(centres)) < _SAME * abs(spokes[1:]))
    found: list[Stroke | Arc] = []
    done = 0
    for first, after in np.flatnonzero(np.diff(onward, prepend=False, append=False)).reshape(-1, 2):
        start, end = max(first, done), after + 2
        if arc := _arc(corners[start : end + 1], centres[first : after + 1].mean(), layer):
            if start > done:
                found.append(Stroke(listed(points[done : start + 1]), layer))
            found.append(arc)
            done = end
    if done < len(points) - 1:
        found.append(Stroke(listed(points[done:]), layer))
    return found


def _arc(corners: Any, centre: complex, layer: str) -> Arc | None:
    """Returns the arc through these points, unless they are an ellipse's or include a flat."""
    radii, angles = abs(corners - centre), np.degrees(np.unwrap(np.angle(corners - centre)))
    sides = np.sort(abs(np.diff(corners)))
    uneven = sides[-1] > 2.1 * sides[(len(sides) - 1) // 2]
    if np.ptp(radii) > min(0.03, 0.004 * radii.mean()) or uneven:
        return None
    return _arc_over_angles(as_point(centre), float(radii.mean()), layer, angles)


def whole_arc(points: Floats, layer: str) -> Arc | None:
    """Returns the least-squares circle's arc, if the whole line lies on it.

    Unlike `curves`, it allows for something in front that cuts the line off between two corners.
    """
    if len(points) < 6:
        return None
    origin = points.mean(axis=0)
    local = points - origin
    terms = np.column_stack([2 * local, np.ones(len(local))])
    x, y, _ = np.linalg.lstsq(terms, (local**2).sum(axis=1), rcond=None)[0]
    spokes = (local - (x, y)) @ np.array([1, 1j])
    radii, angles = abs(spokes), np.degrees(np.unwrap(np.angle(spokes)))
    steps, radius = np.diff(angles), float(np.median(radii))
    round_enough = np.ptp(radii) < min(0.004 * radius, 0.15) and np.abs(steps).max() < 23
    if not round_enough or np.ptp(angles) <= 20 or abs(np.sign(steps).sum()) != len(steps):
        return None
    return _arc_over_angles((float(x + origin[0]), float(y + origin[1])), radius, layer, angles)


def _arc_over_angles(centre: Point, radius: float, layer: str, angles: Floats) -> Arc:
    if np.ptp(angles) > 359.9:
        return Arc(centre, radius, layer)
    return Arc(centre, radius, layer, float(angles.min()), float(angles.max()))


def listed(array: Floats) -> list[Point]:
    return [(x, y) for x, y in array.tolist()]
