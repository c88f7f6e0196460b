"""A user who does what a refusal says, knowing only its printed words."""

import copy
import json
import re
import tomllib

from lpda_cad import DesignError
from lpda_cad.antenna.pipeline import guessed_antenna
from lpda_cad.design.quantities import distance, length
from lpda_cad.design_file.file import open_design
from random_designs import assign

KEY = r"it|[a-z]+\.[a-z_]+"
VALUE = r'"[^"]*"|[\d.]*\d'
SIZE = r"[\d/. ]*\d (?:mm|m|in|ohm|deg|AWG)"
ROWS = r"in rows? ([\d, andto]+) of array.elements, "


def refusals(tables):
    """The lines of the refusal, if there is one. A goal alone gets its first estimate."""
    try:
        guessed_antenna(open_design("uhf-tv", tables))
    except DesignError as error:
        return str(error).splitlines()
    return []


def fault(line):
    """What is wrong, without its figures or its advice."""
    cause = re.split(r"(?<=\.) (?=[A-Z])", line.split(": ", 2)[2])[0]
    return re.sub(r"\(.*?\)|[\d/. ]*\d( (mm|in|AWG)\b)?", "", cause)


def _rows(tables, numbers):
    runs = re.findall(r"(\d+)(?: to (\d+))?", numbers)
    return [row for a, b in runs for row in tables["array"]["elements"][int(a) - 1 : int(b or a)]]


def _diameters(tables, key, numbers, size):
    for row in _rows(tables, numbers):
        row["diameter"] = size


def _first_tubes(tables, key, numbers, end):
    for row in _rows(tables, numbers):
        first, *outer = row["tubes"]
        kept = [tube for tube in outer if "end" not in tube or length(tube["end"]) > length(end)]
        row["tubes"] = [first | {"end": end}, *kept]


def _positions(tables, key, factor):
    for row in tables["array"]["elements"]:
        row["position"] = f"{distance(row['position']) * float(factor)} mm"


def _goal(tables, key, keys):
    tables["goal"] = tomllib.loads(f"goal = {{ {keys} }}")["goal"]


def _set(tables, own, key, value):
    assign(tables, own if key == "it" else key, value)


ORDERS = {
    rf"set ({KEY}) = ({VALUE})": lambda t, own, key, value: _set(t, own, key, json.loads(value)),
    rf"make ({KEY}) at (?:least|most) ({SIZE})": _set,
    rf"remove ({KEY})": lambda t, own, key: _set(t, own, key, None),
    r"remove \[array\]": lambda t, own: t.update(array={}),
    r"and \[construction\]": lambda t, own: t.update(construction={}),
    r"use a bed of at least (\d+ x \d+ mm)": lambda t, own, bed: assign(t, "print.bed", bed),
    rf"{ROWS}make the diameter at (?:least|most) ({SIZE})": _diameters,
    rf"{ROWS}end the first tube at ({SIZE})": _first_tubes,
    r"multiply each position by ([\d.]*\d)": _positions,
    r"the nearest goal that can be met is (.*)\.$": _goal,
    r'(?:use|such as) "(.*?)"': lambda t, own, value: assign(t, own, value),
}


def followed(tables, line):
    """The design after each of the alternatives that this line offers."""
    _, key, words = line.split(": ", 2)
    designs = []
    for choice in re.split(r", or (?=set|make|remove|use|in row|multiply|change)", words):
        changed = copy.deepcopy(tables)
        found = ((m, do) for p, do in ORDERS.items() for m in re.finditer(p, choice, re.I))
        for match, do in sorted(found, key=lambda one: one[0].start()):
            do(changed, key.split()[0], *match.groups())
        assert changed != tables, f"no user could act on: {line}"
        designs.append(changed)
    return designs


def follow_to_the_end(tables, told=()):
    """Takes every alternative of every first line, until it builds. No fault may come back."""
    lines = refusals(tables)
    assert not {*map(fault, lines)} & {*map(fault, told)}, (*told, lines)
    assert "chosen for you" not in "".join(lines)
    for changed in followed(tables, lines[0]) if lines else ():
        follow_to_the_end(changed, (*told, lines[0]))
