"""NEC decks and MMANA-GAL models, written for the import tests."""

from itertools import pairwise

HF = [(10.6, 0), (9.2, 1.3), (8.0, 2.43), (6.96, 3.41)]  # each element's length and position, m
VHF = [(1.06, 0), (0.92, 0.19), (0.8, 0.355), (0.7, 0.5)]
SHORT = "0 0 1e10 0"


def deck(elements, radius, ohms, sweep, *, wires="", lines="", rear="", source=None):
    """Returns a deck of dipoles on crossed lines. `rear` is the admittance across the first, and
    `sweep` is the first frequency, the step and the count."""
    cards = [
        f"GW {n} 11 {x} {-long / 2} 0 {x} {long / 2} 0 {radius}"
        for n, (long, x) in enumerate(elements, 1)
    ]
    cards += [wires, "GE 0"]
    cards += [f"TL {n} 6 {n + 1} 6 {-ohms} 0 {rear * (n == 1)}" for n in range(1, len(elements))]
    start, step, count = sweep
    source = source or f"{len(elements)} 6"
    cards += [lines, f"EX 0 {source} 0 1 0", f"FR 0 {count} 0 0 {start} {step}"]
    return "\n".join(["CE", *filter(None, cards), "RP 0 1 2 1000 90 0 0 180", "EN", ""])


def hf(**more):
    return deck(HF, 0.0125, 200, (14, 1, 5), **more)


def vhf(**more):
    return deck(VHF, 0.003, 100, (145, 5, 5), **more)


def twin_wires(one_piece=False, behind=0.0):
    """Returns VHF's arms on two 6 mm wires, 20 mm apart. The last wire is the source's."""
    wires, front = [], VHF[-1][1]
    for way in (1, -1):
        z = 0.01 * way
        for n, (length, x) in enumerate(VHF):
            wires.append((x, 0, z, x, way * (-1) ** n * length / 2, z))
        stops = [0, front] if one_piece else [x for _, x in VHF]
        wires += [(a, 0, z, b, 0, z) for a, b in pairwise([-behind] * bool(behind) + stops)]
    if behind:
        wires.append((-behind, 0, -0.01, -behind, 0, 0.01))
    return [*wires, (front, 0, -0.01, front, 0, 0.01)]


def crossed_wires():
    """Returns VHF's arms in one plane, and two wires that pass over and under between them."""
    wires = []
    for way in (1, -1):
        wires += [(x, way * 0.015, 0, x, way * length / 2, 0) for length, x in VHF]
        for (_, a), (_, b) in pairwise(VHF):
            middle = ((a + b) / 2, 0, way * 0.015)
            wires += [(a, way * 0.015, 0, *middle), (*middle, b, -way * 0.015, 0)]
    return [*wires, (VHF[-1][1], -0.015, 0, VHF[-1][1], 0.015, 0)]


def as_nec(wires, more=""):
    cards = [
        f"GW {n} {5 if n < len(wires) else 1} {' '.join(map(str, w))} 0.003"
        for n, w in enumerate(wires, 1)
    ]
    source = f"EX 0 {len(wires)} 1 0 1 0"
    return "\n".join(["CE", *cards, "GE 0", more, source, "FR 0 7 0 0 145 5", "EN"])


def as_maa(wires, radii=(), load="0,\t0", tail=""):
    radii = dict(radii)
    rows = [",\t".join(map(str, (*w, radii.get(n, 0.003), -1))) for n, w in enumerate(wires)]
    return "\n".join(
        [
            *("A name", "*", "160.0", "***Wires***", str(len(wires)), *rows),
            *("***Source***", "1,\t0", f"w{len(wires)}c,\t0.0,\t1.0", "***Load***", load),
            *("***Segmentation***", "800,\t80,\t2.0,\t2", "***G/H/M/R/AzEl/X***"),
            *("0,\t0.0,\t0,\t75.0,\t120,\t60,\t0.0", tail),
        ]
    )
