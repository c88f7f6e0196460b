"""Works out what a column of an element list may hold, from all the words of its heading."""

import re
from dataclasses import dataclass
from functools import lru_cache, partial

from lpda_cad.design.quantities import tidy, unit_length
from lpda_cad.importers.languages import in_english

# Only its values can say whether a distance is a position or a spacing, and whether a column
# headed D is a distance or a diameter.
DISTANCE, BARE_D = "distance", "diameter or distance"
WIDTH, TIP_WIDTH = "width", "tip width"  # of a flat element
PLACES = ("position", "spacing", DISTANCE)
_NO_SIZE = (
    r"\b(cut|wave ?length|lambda|wl|freq\w*|mhz|wall|boom (diam\w*|size)|impedance|ohms?|ratio)\b"
    r"|λ|\bl(ength)?/d(ia\w*)?\b"
)
_LENGTH = r"\b(lengths?|len|tip to tip)\b"
_DIAMETER = r"\b(diam\w*|dia|od|thickness|gauge|awg|radius|radii|rad)\b|[øφ⌀]"
_WIDTH = r"\b(widths?|wide|breadth)\b|^wn?\b"
_NOT_OF_AN_ELEMENT = r"\b(boom|feed\w*|line|track|board|beam|band|half|overall|total|tip to tip)\b"
_HALF = (
    r"\b(half|halves)\b(?! ?wave)|/2\b|\b(arms?|legs?|side|monopoles?|left|right)\b"
    r"|\b(from (the )?(cent(re|er)|boom)|(cent(re|er)|boom|line) to (the )?tip)\b"
    r"|\b(2|two) (per|each|off)\b|\b(top|bottom|upper|lower) boom\b"
)
_BOTH_HALVES = r"\btip to tip\b|\b(both|two) (halves|arms|legs|sides)\b"
_WHOLE = r"\b(total|overall|full|whole)\b"
_SPACING = r"\b(spacings?|spaces?|separations?|pitch|gaps?|between|next|previous|prev)\b"
_DISTANCE = r"\b(distances?|dist)\b"
_POSITION = r"\b(pos|positions?|locations?|apex|vertex|cumulative|running|offsets?)\b"
_FROM_A_POINT = r"\bfrom (?!(the )?(next|prev|last|prior|preced|cent(re|er) to))\w+|\b(total|sum)\b"
_ALONG_THE_BOOM = r"\b(boom|feeder|line|section) length|\b(along|from (the )?(rear|front|back))\b"


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    meaning: str
    units: tuple[float, ...]  # in millimetres; two if the heading is such as "mm (in)"
    factor: float  # 2 for a half length or a radius
    toward: str  # a spacing's: next, previous, or empty if the heading does not say
    gauge: bool  # its whole numbers are wire gauges
    whole: bool  # a length that is said to be from tip to tip
    piece: bool  # one that is said to be of the metal to cut
    also_length: bool  # a place whose heading says "length" too


@lru_cache(maxsize=1024)
def column(index: int, heading: str) -> Column | None:
    """Returns what a heading says of its column, or None if it names no size or role."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", heading).replace("_", " ")
    plain = in_english(tidy(spaced))
    words = " ".join(re.sub(r"[()\[\],:.-]", " ", plain).split())
    says = partial(re.search, string=words)
    if not (meaning := _meaning(words)):
        return None
    half = meaning == "length" and says(_HALF) and not says(_BOTH_HALVES)
    radius = meaning == "diameter" and says(r"\brad")
    toward = ""
    if says("next"):
        toward = "next"
    elif says(r"\b(prev|last|prior|preced)"):
        toward = "previous"
    return Column(
        index,
        " ".join(heading.split()),
        meaning,
        units_in(plain),
        factor=2 if half or radius else 1,
        toward=toward,
        gauge=bool(says(r"\b(awg|gauge)\b")),
        whole=not half and bool(says(f"{_BOTH_HALVES}|{_WHOLE}")),
        piece=bool(says(r"\b(rods?|tubes?|tubing|pieces?|stock)\b")),
        also_length=meaning in PLACES and bool(says(_LENGTH)),
    )


def _meaning(words: str) -> str:
    says = partial(re.search, string=words)
    if says(_NO_SIZE):
        return ""
    length, diameter = says(_LENGTH), says(_DIAMETER)
    if says(_WIDTH) and not (length or diameter or says(_NOT_OF_AN_ELEMENT)):
        return TIP_WIDTH if says(r"\b(tips?|ends?|outer)\b") else WIDTH
    if diameter and not (length and length.start() < diameter.start()):
        return "diameter"
    if says(_BOTH_HALVES) or says(r"(cent(re|er)|boom) to tip"):
        return "length"
    if says(_POSITION) or (says(f"{_SPACING}|{_DISTANCE}") and says(_FROM_A_POINT)):
        return "position"
    if says(_SPACING) or says(r"cent(re|er) to cent"):
        return "spacing"
    if says(_DISTANCE) or says(_ALONG_THE_BOOM):
        return DISTANCE
    if length or says(r"\b(half|overall)\b|^(ln?|leg|arm)\b|\b(one|each|per) side\b"):
        return "length"
    short = {"position": r"^([xrz]n?|from)\b", BARE_D: r"^dn?\b", "spacing": r"^sn?\b"}
    others = {"diameter": r"\b(tube|tubing|size)\b", "role": r"^(role|type)$"}
    return next((name for name, pattern in (others | short).items() if says(pattern)), "")


def units_in(heading: str) -> tuple[float, ...]:
    """Returns the units that a heading names. One that follows a figure, as in "for 2 m", is no
    unit of the column's. Nor is the "in" of "length in mm" or "position in array"."""
    text = re.sub(r"\bin (?=\w)|(?<![/\d])\d+ ?[a-z]+\b", " ", heading.lower())
    units = (unit_length(word) for word in re.split(r"[\s/()\[\],:._-]+", text) if word)
    return tuple(dict.fromkeys(unit for unit in units if unit))


def speaks_of_halves(remark: str) -> bool:
    """Tells whether a remark or heading hints, without settling it, that lengths are of halves."""
    words = in_english(remark[:400])
    hints = (
        r"\b(per|each|one|pro|par|por|cada|je) (side|half|arm|leg)\b|half[ -](length|element)"
        r"|(cent(re|er)|boom|line) to (the )?tip|length\W*(2 ?[x×]|[x×] ?2)|^2 ?[x×] ?length"
    )
    return bool(re.search(hints, words)) and not re.search(_BOTH_HALVES, words)


def names_an_array(heads: list[str]) -> bool:
    """Tells whether these headings give a length, and a place in another column."""
    columns = [one for n, head in enumerate(heads[:200]) if (one := column(n, head[:200]))]
    lengths = {c.index for c in columns if c.meaning == "length" or c.also_length}
    places = {c.index for c in columns if c.meaning in (*PLACES, BARE_D)}
    return bool(lengths and places and len(lengths | places) > 1)
