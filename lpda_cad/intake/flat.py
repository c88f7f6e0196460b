"""Takes an imported table with widths as a flat antenna, on a board or of sheet."""

from dataclasses import replace

from lpda_cad.constructions.base import KIND
from lpda_cad.constructions.selection import builder_of, flat_kind_for
from lpda_cad.design_file.file import DesignFile
from lpda_cad.errors import Changes
from lpda_cad.importers.found import Imported


def as_flat(
    file: DesignFile, found: Imported, settings: Changes
) -> tuple[Changes, Imported, list[str]]:
    """Returns the key that names its kind, the elements as they would act in air, and the reason.

    The kind must be settled first, since a board lowers the band that the elements cover.
    """
    if not any(row.flare for row in found.rows):
        return {}, replace(found, printed=False), []
    any_goal = {"goal.band": "1-2 GHz", "goal.gain": "0 dBi", "goal.impedance": 50}
    design = file.changed({**any_goal, **settings}).design
    kind, why = flat_kind_for(design, found.printed)
    rows = [replace(row, length=builder_of(kind).length_in_air(design, row)) for row in found.rows]
    said = [] if KIND in settings else [f"{KIND} is {kind}: {why}."]
    return {KIND: kind}, replace(found, rows=rows, printed=rows != found.rows), said
