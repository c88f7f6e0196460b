"""Reads an array whose feeder is drawn as wires: two booms, or a pair that crosses over.

The arms are the runs that lie along the elements' axis and end in the air. What is left, once the
source's wire is taken out, is the feeder's two conductors.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from statistics import fmean, median

import numpy as np
from scipy.sparse import coo_array, csgraph

from lpda_cad.importers.found import UNEVEN, Imported, Unreadable
from lpda_cad.importers.nec_cards import MOST_WIRES, Deck, GwCard
from lpda_cad.importers.nec_dipoles import (
    SLACK,
    Dipole,
    boom_positions,
    element_axis,
    is_boom,
    joined_groups,
    nodes,
    parallel,
    role_at,
    row_of,
)
from lpda_cad.parts.geometry import between, dot
from lpda_solver.array import MAX_ELEMENTS, MatchingLine, Termination
from lpda_solver.vectors import Vec

_FURTHEST_APART = 0.25  # between an element's two arms, over its length
_MOST_IMPEDANCE_RATIO = 1.1  # between the bays' impedances
_SAMPLES = np.linspace(0.05, 0.95, 10)  # along a bay


@dataclass(frozen=True)
class _Arm:
    wires: tuple[GwCard, ...]
    root: int  # a node
    tip: Vec


@dataclass(frozen=True)
class _Pair:
    """An element's arms, on the source's first terminal and on its second."""

    first: _Arm
    second: _Arm

    @property
    def name(self) -> str:
        return f"wire {self.first.wires[0].tag}"

    @property
    def centre(self) -> Vec:
        return between(self.first.tip, self.second.tip)


class _Net:
    """The wires that the source is joined to."""

    def __init__(self, wires: Sequence[GwCard], source: GwCard, axis: Vec) -> None:
        self._ends = dict(zip(wires, nodes(wires), strict=True))
        self.terminals = self._ends[source]
        self.points: dict[int, Vec] = {}
        self._at: dict[int, list[GwCard]] = defaultdict(list)
        for wire, ends in self._ends.items():
            for node, point in zip(ends, (wire.start, wire.end), strict=True):
                self.points[node] = point
                self._at[node].append(wire)
        free = [node for node, own in self._at.items() if len(own) == 1]
        self.arms = [arm for node in free if (arm := self._arm(node, source, axis)).wires]
        taken = {source, *(wire for arm in self.arms for wire in arm.wires)}
        self.feeder = {self._ends[wire]: wire for wire in wires if wire not in taken}
        self.open_ends = [node for node in free if self._at[node][0] not in taken]
        starts, stops = np.array([*self.feeder, (0, 0)]).T
        lengths = [*(wire.length for wire in self.feeder.values()), 0]
        self._graph = coo_array((lengths, (starts, stops)), (max(self.points) + 1,) * 2).tocsr()

    def _arm(self, tip: int, source: GwCard, axis: Vec) -> _Arm:
        wires: list[GwCard] = []
        node = tip
        while len(onward := [wire for wire in self._at[node] if wire not in wires]) == 1:
            (wire,) = onward
            if wire == source or not parallel(wire, axis):
                break
            wires.append(wire)
            node = next(end for end in self._ends[wire] if end != node)
        return _Arm(tuple(wires), node, self.points[tip])

    def distances(self, start: int) -> list[float]:
        """Returns the distance along the feeder from one node to each of the others."""
        return list(csgraph.dijkstra(self._graph, False, start).tolist())

    def path(self, start: int, end: int) -> list[int]:
        _, before = csgraph.dijkstra(self._graph, False, end, return_predecessors=True)
        found = [start]
        while before[found[-1]] >= 0:
            found.append(int(before[found[-1]]))
        return found

    def wires(self, path: Sequence[int]) -> list[GwCard]:
        return [self.feeder.get((a, b)) or self.feeder[b, a] for a, b in pairwise(path)]


def wire_fed(deck: Deck) -> tuple[Imported, Vec]:
    """Returns the array, and the direction in which it fires."""
    ((index, segment),) = set(deck.sources)
    source = deck.wires[index]
    gap = source.segment_centre(segment)
    near = [wire for n, wire in enumerate(deck.wires) if n not in deck.far_sources - {index}]
    wires, axis = _split_at_joints(near), element_axis(near)
    source = min((w for w in wires if w.tag == source.tag), key=lambda w: _detour(w, gap))
    groups = joined_groups(wires)
    (driven,) = (group for group in groups if source in group.values())
    net = _Net(list(dict.fromkeys(driven.values())), source, axis)
    pairs = _pairs(net, axis)
    free = [Dipole(group, axis) for group in groups if group is not driven]
    free = [one for one in free if not is_boom(one, deck.warnings)]
    for one in free:
        one.check_straight()

    centres = [(p.name, p.centre, math.dist(p.first.tip, p.second.tip)) for p in pairs]
    # A reflector or director may lie in the plane of either conductor.
    slack = max(SLACK, source.length / max(length for *_, length in centres))
    centres += [(one.name, one.centre, one.length) for one in free]
    xs, forward = boom_positions(centres, axis, slack)
    cell = sorted(zip(xs, pairs, strict=False), key=lambda pair: pair[0])
    rows = [
        row_of(p.name, (*p.first.wires, *p.second.wires), p.centre, axis, x, "driven")
        for x, p in cell
    ]
    for x, one in zip(xs[len(pairs) :], free, strict=True):
        rows.append(one.row(x, role_at(x, xs[: len(pairs)])))
    found = Imported(rows)
    _set_feeder(net, [pair for _, pair in cell], axis, found)
    _set_ends(net, cell[0][1], cell[-1][1], deck, found)
    return found, forward


def _detour(wire: GwCard, point: Vec) -> float:
    return math.dist(wire.start, point) + math.dist(wire.end, point) - wire.length


def _split_at_joints(wires: Sequence[GwCard]) -> list[GwCard]:
    """Splits each wire where another ends on it, as an arm may on a long boom."""
    ends = np.array([point for wire in wires for point in (wire.start, wire.end)])
    found = []
    for wire in wires:
        run = np.subtract(wire.end, wire.start)
        shares = (ends - wire.start) @ run / wire.length**2
        off = np.linalg.norm(ends - wire.start - np.outer(shares, run), axis=1)
        inside = shares[(off < wire.radius / 10) & (shares > 1e-4) & (shares < 1 - 1e-4)]
        for a, b in pairwise([0, *sorted({round(s, 6): s for s in inside.tolist()}.values()), 1]):
            count = max(1, round(wire.segments * (b - a)))
            found.append(replace(wire, start=wire.at(a), end=wire.at(b), segments=count))
        if len(found) > 2 * MOST_WIRES:
            raise Unreadable(f"has over {2 * MOST_WIRES} joints. Check that it is the right file.")
    return found


def _pairs(net: _Net, axis: Vec) -> list[_Pair]:
    first, second = map(net.distances, net.terminals)
    ones = [arm for arm in net.arms if first[arm.root] < second[arm.root]]
    others = [arm for arm in net.arms if arm not in ones]
    if len(ones) < 2 or not others:
        raise Unreadable(
            "has no feeder that joins straight, parallel elements to the source: no pair of wires, "
            "and no TL cards. Add one. A Yagi or a vee cannot be imported."
        )
    if len(ones) != len(others) or len(ones) > MAX_ELEMENTS:
        raise Unreadable(
            f"has {len(ones)} arms on one side of its source and {len(others)} on the other. Give "
            f"each element, of at most {MAX_ELEMENTS}, one on each, and put the source between "
            "them."
        )
    pairs = []
    for arm in ones:
        root = net.points[arm.root]
        other = min(others, key=lambda other: math.dist(net.points[other.root], root))
        others.remove(other)
        pair, across = _Pair(arm, other), abs(dot(arm.tip, axis) - dot(other.tip, axis))
        own, its = (sum(wire.length for wire in one.wires) for one in (arm, other))
        apart = math.dist(root, net.points[other.root])
        if apart > _FURTHEST_APART * across or abs(own / its - 1) > 0.02:
            raise Unreadable(
                f"{pair.name} has no other half of its own length that points the other way, close "
                "by. Only a flat array can be imported; check those wires."
            )
        pairs.append(pair)
    return pairs


def _set_feeder(net: _Net, pairs: Sequence[_Pair], axis: Vec, found: Imported) -> None:
    impedances = []
    for rear, front in pairwise(pairs):
        ways = (dot(p.first.tip, axis) - dot(p.second.tip, axis) for p in (rear, front))
        if math.prod(ways) > 0:
            raise Unreadable(
                f"the feeder does not cross over between {rear.name} and {front.name}. Swap the "
                "arms of every other element."
            )
        one = net.path(rear.first.root, front.first.root)
        impedances.append(_impedance(net, one, net.path(rear.second.root, front.second.root)))
    found.impedance = round(median(impedances), 1)
    if max(impedances) > _MOST_IMPEDANCE_RATIO * min(impedances):
        found.simplified(
            UNEVEN,
            f"its feeder wires make from {min(impedances):.0f} to {max(impedances):.0f} ohm. The "
            f"feeder is {found.impedance:g} ohm throughout.",
        )
    found.doubts.append(
        "the source's feeder is drawn as wires, which radiate a little, and which NEC-2 misreads "
        "when they are close"
    )


def _impedance(net: _Net, one: Sequence[int], other: Sequence[int]) -> float:
    """Returns two paths' Z0 in ohms, from their mean inductance: the mean of 120 acosh(S / D)."""
    if min(len(one), len(other)) < 2:
        raise Unreadable("two elements join its feeder at one place. Give each its own.")

    def samples(path: Sequence[int]) -> list[Vec]:
        runs = list(accumulate((wire.length for wire in net.wires(path)), initial=0.0))
        columns = np.array([net.points[node] for node in path]).T
        return list(zip(*(np.interp(_SAMPLES * runs[-1], runs, c) for c in columns), strict=True))

    size = 2 * fmean(wire.radius for path in (one, other) for wire in net.wires(path))
    spacings = [math.dist(a, b) for a, b in zip(samples(one), samples(other), strict=True)]
    if min(spacings) <= size:
        raise Unreadable("its two feeder wires touch or pass through each other. Part them.")
    return fmean(120 * math.acosh(spacing / size) for spacing in spacings)


def _set_ends(net: _Net, rear: _Pair, front: _Pair, deck: Deck, found: Imported) -> None:
    """Sets the termination, and any line ahead of the front element."""
    first, second = net.terminals
    reach = net.distances(first)
    if reach[rear.first.root] < reach[front.first.root]:
        raise Unreadable("its source is not at the shortest driven element. Feed it there only.")
    if reach[front.first.root] and second != front.second.root:
        paths = net.path(front.first.root, first), net.path(front.second.root, second)
        found.lead = MatchingLine(round(_impedance(net, *paths), 1), reach[front.first.root])

    one, other = rear.first.root, rear.second.root
    behind, loop = net.distances(one), net.path(one, other)
    tags = {deck.wires[index].tag: ohms for (index, _), ohms in deck.resistors.items()}
    loaded = [tags.pop(wire.tag) for wire in net.wires(loop) if wire.tag in tags]
    if tags:
        raise Unreadable(
            f"wire {min(tags)} has a load, and only a resistor across the feeder's rear can be "
            "built. Remove it."
        )
    if len(loop) > 1:
        # The wire across the end is the middle one.
        middle = min(
            range(len(loop) - 1),
            key=lambda n: abs(sum(behind[k] for k in loop[n : n + 2]) - behind[other]),
        )
        sides = loop[: middle + 1], loop[:middle:-1]
        length = behind[loop[middle]]
        own = round(_impedance(net, *sides), 1) if min(map(len, sides)) > 1 else None
        own = own if own and abs(own / (found.impedance or 1) - 1) > 0.05 else None
        ohms = sum(loaded) or None
        found.termination = Termination("resistor" if ohms else "short", length, ohms, own)
    else:
        ends = (behind[n] for n in net.open_ends if reach[n] > reach[one] + behind[n] - 1e-6)
        found.termination = Termination("open", max((x for x in ends if x < math.inf), default=0))
