"""How a key of the design file is declared: what it accepts, and what it means."""

import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, Literal, TypeVar, get_args, get_origin

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainValidator, model_validator
from pydantic_core import CoreSchema, core_schema

from lpda_cad.design import quantities
from lpda_cad.errors import suggest
from lpda_solver.array import Band

T = TypeVar("T")
MAX_TEXT = 200
REQUIRED = ...
_NO_WAVES = quantities.WaveLength(0.0, relative=False)


@dataclass(frozen=True)
class Key:
    help: str
    example: str  # as TOML
    needed: bool = False  # by the method that declares it
    goes_with: str = ""  # another key, without which it does nothing


def key(help: str, example: str, default: object = None, **rules: Any) -> Any:
    return Field(default, examples=[Key(help, example, **rules)])


class Keys(BaseModel):
    """A table of the design file, or the part of one that a method or a construction reads."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _none_is_left_out(cls, given: object) -> object:
        if isinstance(given, dict):
            return {name: value for name, value in given.items() if value is not None}
        return given

    @classmethod
    def declared(cls) -> dict[str, Key]:
        return {name: one.examples[0] for name, one in cls.model_fields.items() if one.examples}

    @classmethod
    def words(cls, name: str) -> tuple[str, ...]:
        """Returns the words that a key takes, if it takes only a few."""
        inner: Any = cls.model_fields[name].annotation
        while get_origin(inner) not in (None, Literal):
            inner, *_ = get_args(inner)
        return get_args(inner)

    @classmethod
    def explained(cls, name: str) -> str:
        usual = cls.model_fields[name].default
        words = [f"{word} (the default)" if word == usual else word for word in cls.words(name)]
        choice = f" One of: {', '.join(words)}." if words else ""
        return cls.declared()[name].help + choice


def within(parse: Callable[[object], float], low: float, high: float, unit: str = "") -> object:
    def check(value: object) -> float:
        result = parse(value)
        if not low <= result <= high:
            raise ValueError(f"the limits are {low:g} and {high:g}{unit}. Give a value between.")
        return result

    return PlainValidator(check)


def list_of(least: int, most: int, what: str) -> object:
    def check(value: object) -> object:
        if not isinstance(value, list | tuple) or not least <= len(value) <= most:
            raise ValueError(f"this must be a list of {what}; the limits are {least} and {most}.")
        return value

    return BeforeValidator(check)


def whole(value: object) -> int:
    result = quantities.number(value)
    if not result.is_integer():
        raise ValueError("this must be a whole number.")
    return int(result)


def word(value: object) -> str:
    """Reads a name from a list, in any letter case and in British or US spelling."""
    tidied = quantities.tidy(value).replace("_", "-").replace(" ", "-")
    return tidied.replace("aluminum", "aluminium")


class _AnyCase:
    """Reads one of the words of a Literal."""

    def __get_pydantic_core_schema__(self, words: object, handler: object) -> CoreSchema:
        def pick(value: object) -> object:
            for known in get_args(words):
                if known.lower() == word(value):
                    return known
            raise ValueError(f"this is not known. {suggest(word(value), get_args(words))}")

        return core_schema.no_info_plain_validator_function(pick)


def _free_text(value: object) -> str:
    """Returns the user's own words, on one line."""
    if isinstance(value, dict | list):
        raise ValueError("this must be text in quotes.")
    shown = (" " if unicodedata.category(c) in ("Cc", "Cs", "Cn") else c for c in str(value))
    text = unicodedata.normalize("NFC", " ".join("".join(shown).split()))
    if len(text) > MAX_TEXT:
        raise ValueError(f"the limit is {MAX_TEXT} characters. Shorten it.")
    return text


OneOf = Annotated[T, _AnyCase()]
FreeText = Annotated[str, PlainValidator(_free_text)]
Word = Annotated[str, PlainValidator(word)]
Length = Annotated[float, PlainValidator(lambda value: quantities.length(value))]
LengthOrWaves = Annotated[quantities.WaveLength, PlainValidator(quantities.wave_length)]
# A length that may be nothing. If the parts need more, their own check says how much.
Reach = Annotated[
    float, PlainValidator(lambda v: 0.0 if quantities.is_nothing(v) else quantities.length(v))
]
ReachOrWaves = Annotated[
    quantities.WaveLength,
    PlainValidator(lambda v: _NO_WAVES if quantities.is_nothing(v) else quantities.wave_length(v)),
]
Impedance = Annotated[float, within(quantities.impedance, 10, 1000, " ohm")]
Bands = Annotated[tuple[Band, ...], PlainValidator(quantities.bands)]
