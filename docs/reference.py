"""Prints docs/keys.md, from the keys that the methods and constructions declare."""

from typing import get_args

from lpda_cad.constructions.registry import KINDS
from lpda_cad.design.keys import Keys, LengthOrWaves, ReachOrWaves
from lpda_cad.design.methods import METHODS, ElementRow, TubeRow
from lpda_cad.design.schema import (
    BoardTable,
    DrawingTable,
    GoalTable,
    OwnStock,
    PrintTable,
    ShopTable,
    SiteTable,
    StockRow,
)


def meaning(keys: type[Keys], name: str) -> str:
    field, words = keys.model_fields[name], keys.explained(name)
    if any(kind in get_args(field.annotation) for kind in (LengthOrWaves, ReachOrWaves)):
        words += " It may be in wl."
    return f"Required. {words}" if field.is_required() or keys.declared()[name].needed else words


def table(title: str, keys: type[Keys]) -> str:
    rows = (f"| `{n}` | {meaning(keys, n)} | `{k.example}` |\n" for n, k in keys.declared().items())
    return f"## {title}\n\n| Key | Meaning | Example |\n| --- | --- | --- |\n{''.join(rows)}"


def shared_table(title: str, head: str, owners: dict[str, type[Keys]]) -> str:
    """A key that means the same to several owners gets one row."""
    rows: dict[str, dict[tuple[str, str], list[str]]] = {}
    for owner, keys in owners.items():
        for name, key in keys.declared().items():
            rows.setdefault(name, {}).setdefault((meaning(keys, name), key.example), []).append(
                owner
            )
    text = f"## {title}\n\n| Key | {head} | Meaning | Example |\n| --- | --- | --- | --- |\n"
    for name, meanings in rows.items():
        for (words, example), own in meanings.items():
            whose = "all" if len(own) == len(owners) else ", ".join(f"`{one}`" for one in own)
            text += f"| `{name}` | {whose} | {words} | `{example}` |\n"
    return text


def reference() -> str:
    return "\n".join(
        [
            "# The keys\n\n<!-- `make sample` writes this page from the keys' declarations. -->\n",
            "[The design file](design-file.md) says how to type values, and [Methods](methods.md) "
            "explains each method. [The terms](terms.md) are defined on a page of their own. "
            "`wl` means wavelengths at the bottom of the band.\n",
            table("`[goal]`", GoalTable),
            shared_table("`[array]`", "Methods", METHODS),
            table("A row of `array.elements`", ElementRow),
            table("One of a row's `tubes`", TubeRow),
            shared_table("`[construction]`", "Kinds", KINDS),
            table("`[board]`", BoardTable),
            table("`[stock]`", OwnStock),
            table("A row of `stock.sizes`", StockRow),
            table("`[site]`", SiteTable),
            table("`[shop]`", ShopTable),
            table("`[drawing]`", DrawingTable),
            table("`[print]`", PrintTable),
        ]
    )


if __name__ == "__main__":
    print(reference(), end="")
