"""How a construction makes itself known."""

from dataclasses import dataclass

from lpda_cad.design.constructions import KindKeys


@dataclass(frozen=True)
class Entry:
    """All that is known of a construction until it is built, when its folder is imported."""

    kind: str  # as construction.kind gives it
    keys: type[KindKeys]
    builder: str  # its subclass of Construction, as folder.module:Class
    method: str | None = None  # if there is one method that only it takes, and it takes no other
    feeder_key: str = "gap"  # that fixes the feeder's impedance, if it is given
    board_keys: tuple[str, ...] = ()  # of [board], which only a flat antenna takes
