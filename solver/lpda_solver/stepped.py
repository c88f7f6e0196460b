"""NEC-2 misreads a wire that steps in diameter, so such an element is modelled as a uniform one."""

import math
from collections.abc import Sequence


def uniform_equivalent(steps: Sequence[tuple[float, float]]) -> tuple[float, float]:
    """Returns the length and diameter of a uniform half element that resonates like this one.

    `steps` are the outer end and the diameter of each tube, from the centre, in any one unit. After
    Leeson (1992), each tube is a line of impedance 60 (ln(4 l / d) - 1), and its departure from the
    mean shifts the resonance by how much more current than charge it carries. With l the half
    length, D the geometric mean diameter along it, and a tube of diameter d from a to b:

        l' / l = 1 + sum of ln(D / d) (sin(pi b / l) - sin(pi a / l)) / (pi (ln(4 l / D) - 1))
    """
    half = steps[-1][0]
    spans = list(zip([0.0, *(end for end, _ in steps)], steps, strict=False))
    diameter = math.exp(sum((end - start) * math.log(size) for start, (end, size) in spans) / half)
    mean = math.log(4 * half / diameter) - 1
    shift = sum(
        math.log(diameter / size)
        / mean
        * (math.sin(math.pi * end / half) - math.sin(math.pi * start / half))
        for start, (end, size) in spans
    )
    return half * (1 + shift / math.pi), diameter
