"""The boom that a search starts from, when the design file leaves it open.

The cable, the elements and the overhang then follow from the boom, as they do for any design.
"""

from collections.abc import Iterator

from lpda_cad.constructions.choices import Choices
from lpda_cad.constructions.twin_boom.spec import element_stock, usual_boom
from lpda_cad.design.quantities import INCH, size_name
from lpda_cad.design.schema import Design
from lpda_solver.array import Termination, wavelength
from lpda_solver.feeder import Line, Section

# Outside sizes that are sold, largest first, each with the wall of the brass tube of that size.
_INCH_TUBES = {9 / 8: 0.065, 7 / 8: 0.065, 5 / 8: 0.040, 1 / 2: 0.032, 3 / 8: 0.032, 1 / 4: 0.014}
_METRIC_TUBES = {28: 1.5, 22: 1.0, 15: 1.0, 12: 1.0, 10: 1.0, 8: 0.5, 6: 0.5}
_SMALLEST_WATER_TUBE = 9.5  # under this, a round boom is brass too
_FATTEST = 1 / 17  # of the shortest wavelength; a fatter boom hides too much of the elements
_FEEDER = 1.25  # times the goal's impedance, roughly
EASY_GAP = 2.0  # a smaller one is hard to hold, so it calls for the wider gap of square tubes


def suited_booms(design: Design) -> Iterator[dict[str, object]]:
    """Keys to add to the design, the most suitable first."""
    goal, given = design.goal.resolved(), design.construction
    stock = element_stock(goal, Choices(design))
    if size_name(stock.sizes[-1]).endswith("mm"):
        walls = {float(size): wall for size, wall in _METRIC_TUBES.items()}
    else:
        walls = {size * INCH: wall * INCH for size, wall in _INCH_TUBES.items()}
    largest = min(usual_boom(goal.high, stock), _FATTEST * wavelength(goal.high))
    slender = [size for size in walls if size <= largest + 0.01] or [min(walls)]
    stouter = sorted(size for size in walls if size not in slender)
    for size in [given.boom] if given.boom else [max(slender), *stouter]:
        gap = Line(size, Termination("open", 0)).gap_for(_FEEDER * goal.impedance)
        section: Section = "round" if given.gap or gap >= EASY_GAP else "square"
        if given.spacer == "acrylic":
            section = "angle"
        section = given.boom_section or section
        keys: dict[str, object] = {"boom": size_name(size), "boom_section": section}
        water_tube = section == "round" and size >= _SMALLEST_WATER_TUBE
        if stock.material.solders and not given.boom_material and not water_tube:
            keys["boom_material"] = "brass"
            if size in walls and section != "angle":
                keys["boom_wall"] = size_name(walls[size])
        yield {f"construction.{k}": v for k, v in keys.items() if getattr(given, k) is None}
