"""Finds the keys of a design file that have no effect, so that none is ignored in silence."""

from collections.abc import Iterator

from lpda_cad.antenna.methods import unused_keys
from lpda_cad.constructions.hardware.coax_stub import stub_cable
from lpda_cad.constructions.hardware.matching import matching_cable, substituted
from lpda_cad.constructions.selection import feeder_key
from lpda_cad.design.quantities import size_name
from lpda_cad.design.schema import Design
from lpda_cad.errors import DesignWarning, Fix
from lpda_cad.parts.stock import SAME_SIZE


def unused(key: str, named: str = "") -> DesignWarning:
    """Returns the warning for an ignored key. Its message calls the key `named`, if given."""
    message = f"{named or key} is ignored: this design does not use it."
    return DesignWarning("unused-key", key, message, Fix({key: None}))


def ignored_keys(design: Design) -> list[DesignWarning]:
    """Returns the warnings, but for the construction's unused keys, which only it can tell."""
    array, idle = design.array, unused_keys(design.array)
    found = [unused(f"array.{key}") for key in idle]
    for key, why in _overruled(design):
        if key.removeprefix("array.") not in idle:
            message = f"{key} is ignored: {why}. Remove one of the two."
            found.append(DesignWarning("overruled-key", key, message, Fix({key: None})))
    if asked := array.match_impedance:
        found += substituted("array.match_impedance", "matching line", asked, matching_cable(asked))
    asked = None if "stub_impedance" in idle else array.stub_impedance
    if asked and (cable := stub_cable(asked)):
        found += substituted("array.stub_impedance", "stub", asked, cable)
    return found


def idle_keys(design: Design) -> set[str]:
    """Returns the keys that its method does not take, and those that another key overrules."""
    unread = {f"array.{key}" for key in unused_keys(design.array)}
    return unread | {key for key, _ in _overruled(design)}


def _overruled(design: Design) -> Iterator[tuple[str, str]]:
    array, made = design.array, design.construction
    if array.feeder_impedance and getattr(made, own := feeder_key(design)):
        yield "array.feeder_impedance", f"construction.{own} fixes the feeder's impedance"
    if array.shortest and array.count:
        yield "array.shortest", "array.count fixes where the elements end"
    if array.director_spacing and array.directors == 0:
        yield "array.director_spacing", "array.directors is 0"
    if array.resistor and array.termination not in (None, "resistor"):
        yield "array.resistor", f'array.termination is "{array.termination}"'
    for key, why in made.overruled(array.elements or ()):
        yield f"construction.{key}", why
    given = [size for row in array.elements or () for size in row.diameters]
    if given and made.largest_element and max(given) > made.largest_element + SAME_SIZE:
        yield "construction.largest_element", f"array.elements has {size_name(max(given))}"
    if given and made.smallest_element and min(given) < made.smallest_element - SAME_SIZE:
        yield "construction.smallest_element", f"array.elements has {size_name(min(given))}"
