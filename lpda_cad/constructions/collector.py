"""Gathers like pieces into one line of the parts list."""

from typing import Any

from lpda_cad.parts.geometry import Frame
from lpda_cad.parts.kinds import Body
from lpda_cad.parts.kit import Item, item

_LETTERS = "abcdefghjkmnpqrstuvwxyz"  # none that looks like a figure


class Collector:
    """Where one name is given to pieces of several sizes, they become name-a, name-b and so on."""

    def __init__(self, prefix: str = "") -> None:
        """Starts a list in which `prefix` goes before any name of one word, to keep it unique."""
        self._prefix = prefix
        self._groups: dict[str, dict[Body, list[Frame]]] = {}
        self._more: dict[str, dict[str, Any]] = {}

    def add(self, name: str, title: str, body: Body, *frames: Frame, **more: Any) -> None:
        """Adds a piece at each frame. `more` are other fields of its Item."""
        name = name if "-" in name else self._prefix + name
        self._more.setdefault(name, {"title": title, **more})
        self._groups.setdefault(name, {}).setdefault(body, []).extend(frames)

    @property
    def items(self) -> list[Item]:
        items = []
        for name, sizes in self._groups.items():
            more = dict(self._more[name])
            title = more.pop("title")
            for n, (body, frames) in enumerate(sizes.items()):
                own = f"{name}-{_letter(n)}" if len(sizes) > 1 else name
                items.append(item(own, title, body, *frames, variant_of=name, **more))
        return items


def _letter(n: int) -> str:
    rounds, letter = divmod(n, len(_LETTERS))
    return _LETTERS[letter] * (rounds + 1)
