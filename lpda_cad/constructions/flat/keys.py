"""The keys that both flat antennas take."""

from lpda_cad.design.constructions import CableKeys, OverhangKeys
from lpda_cad.design.keys import Length, key


class FlatKeys(CableKeys, OverhangKeys):
    strip_width: Length | None = key(
        "The width of the feeder's strips. It sets their impedance, over the method's.", '"4 mm"'
    )
