"""The numbers on a NEC card, including 4nec2's symbols and sums. Nothing in a deck is executed."""

import ast
import math
import operator
import re
from collections import ChainMap
from collections.abc import Callable, Container, Mapping

from lpda_cad.design.quantities import wire_gauge

IN_SI = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, "ft": 0.3048}
IN_SI |= {"pf": 1e-12, "nf": 1e-9, "uf": 1e-6, "nh": 1e-9, "uh": 1e-6}
_LONGEST = 1000  # characters in one field
_NUMBER = r"(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][-+]?\d{1,2})?"
_WITH_UNIT = rf"(?<![\w.])({_NUMBER}) ?({'|'.join(IN_SI)})\b"
_LOOKALIKES = str.maketrans("oil", "011")
_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.Mod: math.fmod,
}
# As 4nec2 has them: sqr is a square root, log is natural, int rounds, and angles are in degrees.
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqr": math.sqrt,
    "sqrt": math.sqrt,
    "abs": abs,
    "sgn": lambda value: (value > 0) - (value < 0),
    "int": round,
    "fix": math.trunc,
    "exp": math.exp,
    "log": math.log,
    "log10": math.log10,
    "atn": lambda ratio: math.degrees(math.atan(ratio)),
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
}
_OF_TWO: dict[str, Callable[[float, float], float]] = {"mod": math.fmod, "max": max, "min": min}


def split_commas(text: str) -> list[str]:
    """Splits text at each comma that is not inside brackets, as that of max(a,b) is."""
    parts: list[str] = []
    depth = 0
    for piece in text.split(","):
        if depth > 0:
            parts[-1] += f",{piece}"
        else:
            parts.append(piece)
        depth += piece.count("(") - piece.count(")")
    return [part.strip() for part in parts]


def split_fields(text: str, most: int, units: Container[str]) -> list[str]:
    """Returns a card's first `most` fields. Blanks part them, but not round an operator, inside
    brackets, or between a number and one of `units`."""
    text = re.sub(r"\s+", lambda blank: "\t" if "\t" in blank[0] else " ", text)
    cells = text.split("\t")
    if len(cells) >= most and len(split_commas("".join(cells[:most]))) == 1:
        return cells[:most]  # tabs alone part them, so "a -b" is one
    fields: list[str] = []
    for cell in (cell for part in split_commas(text) for cell in part.split("\t")):
        own: list[str] = []
        words = cell.split()
        for n, word in enumerate(words, 1):
            remark = len(fields) + len(own) >= most and n < len(words)  # "0.003 in front"
            if own and _carries_on(own[-1], word, () if remark else units):
                own[-1] += word
            else:
                own.append(word)
        fields += own or [""]
    return fields[:most]


def _carries_on(field: str, word: str, units: Container[str]) -> bool:
    if word.lower() in units and re.search(r"(?<![\w.#])[\d.]+(?:[eE][-+]?\d+)?$", field[-40:]):
        return True
    unfinished = field[-1] in "+-*/^" or field.count("(") > field.count(")")
    return unfinished or word[0] in "*/^)" or word in ("+", "-")


def evaluate(field: str, symbols: Mapping[str, float]) -> float:
    """Returns the value of a number or a formula, or raises ValueError to say what is wrong."""
    text = field.strip().lower().replace("−", "-")
    if len(text) > _LONGEST:
        raise ValueError(f"a field is over the limit of {_LONGEST} characters")
    if re.fullmatch(f"[-+]?{_NUMBER}", text):
        value = float(text.replace("d", "e"))
    else:
        value = _formula_value(text, symbols)
    if not abs(value) < 1e100:
        raise ValueError(f"{field.strip()[:40]} is not a number or a sum that can be worked out")
    return value


def _formula_value(text: str, symbols: Mapping[str, float]) -> float:
    def gauge(found: re.Match[str]) -> str:
        return found[0] if found[0] in symbols else repr(wire_gauge(int(found[1])) / 2000)

    text = re.sub(r"(?:#|\bawg_?)(\d\d?)\b", gauge, text)  # its radius, in metres
    text = re.sub(r"(?<![\w.])0+(?=\d)", "", text)
    text = re.sub(_WITH_UNIT, lambda found: f"({found[1]}*{IN_SI[found[2]]})", text)
    text = re.sub(r"(?<=[\w.)]) ?\bmod\b", "%", text).replace("^", "**")
    try:
        # A prefix keeps a symbol such as "in" or "lambda" from reading as a Python keyword.
        tree = ast.parse(re.sub(r"(?<![\w.])([a-z_]\w*)", r"_\1", text), mode="eval")
        return _value(tree.body, ChainMap(symbols, {"pi": math.pi}, IN_SI))  # type: ignore[arg-type]
    except KeyError as error:
        raise ValueError(_undefined(error.args[0], symbols)) from None
    except (SyntaxError, ArithmeticError, ValueError, TypeError, RecursionError, MemoryError):
        return math.nan


def _undefined(name: str, symbols: Mapping[str, float]) -> str:
    fault = f"the symbol {name} is not defined by an SY card"
    for known in symbols:
        if known.translate(_LOOKALIKES) == name.translate(_LOOKALIKES):
            return (
                f"{fault}, but {known.upper()} is: {name.upper()} and {known.upper()} differ only "
                "by a letter that looks like a digit"
            )
    return fault


def _value(node: ast.expr, known: Mapping[str, float]) -> float:
    match node:
        case ast.Constant(int(number) | float(number)):
            return float(number)
        case ast.Name(name):
            return known[name[1:]]
        case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
            return _value(operand, known) * (-1 if isinstance(sign, ast.USub) else 1)
        case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](_value(left, known), _value(right, known))
        case ast.Call(ast.Name(name), [argument], []) if name[1:] in _FUNCTIONS:
            return _FUNCTIONS[name[1:]](_value(argument, known))
        case ast.Call(ast.Name(name), [first, second], []) if name[1:] in _OF_TWO:
            return _OF_TWO[name[1:]](_value(first, known), _value(second, known))
    raise ValueError
