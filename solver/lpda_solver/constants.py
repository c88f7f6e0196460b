"""Constants of free space, in this program's units: millimetres, MHz, ohms, pF and nH."""

LIGHT_SPEED = 299_792.458  # mm MHz
FREE_SPACE_IMPEDANCE = 376.73  # ohm
PERMITTIVITY = 0.008854  # pF/mm
PERMEABILITY = 1.2566  # nH/mm
