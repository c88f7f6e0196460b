"""Seeded random designs."""

import random

import lpda_cad
from lpda_cad.parts.stock import stock_tables
from support import antenna

BANDS = {  # the lowest and the highest bottom edge, in MHz
    "twin-boom": (90, 2400),
    "insulated-boom": (7, 60),
    "wire": (3.5, 28),
    "telerana": (3.5, 28),
    "zigzag": (45, 200),
    "sheet": (400, 2000),
    "pcb": (600, 3000),
}
STOCK = sorted(stock_tables())


class Dice(random.Random):
    def pick(self, *values):
        return self.choice(values)

    def maybe(self, *values, chance=0.35):
        return self.pick(*values) if self.random() < chance else None


def draw(kind, seed):
    """The tables of a design file."""
    dice, (lowest, highest) = Dice(f"{kind} {seed}"), BANDS[kind]
    pick, maybe, twin = dice.pick, dice.maybe, kind == "twin-boom"
    low = lowest * (highest / lowest) ** dice.random()
    if kind in ("sheet", "pcb"):
        return _flat(dice, kind, low)
    array = {
        "method": pick("chart", "arrl"),
        "tau": round(dice.uniform(0.78, 0.92), 3),
        "sigma": round(dice.uniform(0.08, 0.19) if twin else dice.uniform(0.05, 0.1), 3),
        "count": maybe(2, 3, 5, 9, 14),
        "termination": maybe("open", "short"),
        "stub": maybe("0.03 wl", "0.1 wl") if twin else maybe("5 cm", "40 cm"),
    }
    made = {"kind": kind, "mast": maybe("1 in", "38 mm", "2 in")}
    if twin:
        made |= _twin_boom(dice) | _plainer(Dice(f"plain {seed}"))
    elif kind == "insulated-boom":
        vee = {"method": "vee", "count": pick(3, 5), "sweep": maybe(20, 35, 60)}
        vee |= {"shortened": maybe("0.42 wl"), "hat": maybe("50 cm")}
        log_yag = {"method": "log-yag", "count": pick(2, 4), "directors": pick(0, 1, 3)}
        array |= pick({}, vee, log_yag)
        made |= {
            "stock": maybe("aluminium-metric"),
            "boom": maybe("40 mm", "2 in"),
            "boom_section": maybe("square"),
            "gap": maybe("8 mm", "3 in"),
            "sections": maybe(["4 ft"], ["6 ft", "3 ft"]),
        }
    elif kind == "zigzag":
        rail = pick("0.6 wl", "0.9 wl", "1.3 wl")
        array = {"method": "zigzag", "tau": array["tau"] + 0.02, "rail": rail}
        made |= {"frame": maybe("conduit"), "opening": maybe(5, 10, 20)}
    else:
        made |= {
            "mast": None,
            "largest_element": maybe("#12", "#10"),
            "gap": maybe("1/2 in", "4 cm"),
        }
    if kind != "zigzag":
        array |= _ends(Dice(f"ends {kind} {seed}"))
    tables = {
        "goal": {
            "band": f"{low:.4g}-{low * pick(1.03, 1.2, 1.5, 2):.4g} MHz",
            "gain": "6 dBi",
            "impedance": pick(50, 75, 75, 100) if twin else pick(75, 200, 200, 300),
        },
        "array": array,
        "construction": made,
        "drawing": {
            "units": pick("cm", "mm", "in"),
            "paper": pick("A4", "A3", "A3", "A1", "Letter", "Tabloid"),
        },
        "print": {
            "bed": maybe("180 x 180 mm", "300 x 250 mm"),
            "clearance": maybe("0 mm", "0.35 mm"),
        },
    }
    return _given(tables)


def _flat(dice, kind, low):
    pick, maybe, board = dice.pick, dice.maybe, kind == "pcb"
    made = {
        "kind": kind,
        "coax": maybe("RG-58"),
        "overhang": maybe("12 mm"),
        "connector": maybe("SMA", "N"),
    }
    if not board:
        made |= {
            "mast": maybe("1 in", "50 mm"),
            "gap": maybe("2 mm", "1/8 in"),
            "metal": maybe("copper"),
        }
    tables = {
        "goal": {
            "band": f"{low:.4g}-{low * pick(1.03, 1.2, 1.5, 2):.4g} MHz",
            "gain": "5 dBi",
            "impedance": pick(50, 50, 75),
        },
        "array": {
            "method": pick("chart", "arrl"),
            "tau": round(dice.uniform(0.78, 0.92), 3),
            "sigma": round(dice.uniform(0.06, 0.17), 3),
            "count": maybe(2, 3, 5, 9),
            "termination": maybe("open") if board else None,
            "stub": maybe("0.03 wl", "0.1 wl"),
        },
        "construction": made,
        "board": {
            "thickness": maybe("1 mm", "2 mm"),
            "permittivity": maybe(2.2, 3.5) if board else None,
        },
        "drawing": {
            "units": pick("cm", "mm", "in"),
            "paper": pick("A4", "A3", "A3", "A1", "Letter"),
        },
    }
    return _given(tables)


def _given(tables):
    return {
        name: {k: v for k, v in table.items() if v is not None} for name, table in tables.items()
    }


def _ends(dice):
    """What a few have at each end of the feeder."""
    return dice.pick(
        *[{}] * 5,
        {"termination": "resistor", "resistor": 300},
        {"stub_impedance": dice.pick(50, 200, 450), "stub": "0.1 wl"},
        {"match_impedance": dice.pick(50, 75, 93), "match_length": dice.pick("0.1 wl", "1 wl")},
    )


def _twin_boom(dice):
    pick, maybe = dice.pick, dice.maybe
    section = maybe("square", "angle")
    return {
        "stock": pick("brass-inch", "brass-inch", *(n for n in STOCK if "flat" not in n)),
        "boom": maybe("3/8 in", "1/2 in", "15 mm", "3/4 in", "20 mm", "1 in"),
        "boom_section": section,
        "joint": maybe("screwed", chance=0.125),
        "coax": maybe("RG-58", "RG-6", "RG-316", "RG-213"),
        "overhang": maybe("12 mm", "3 cm"),
        "polarisation": maybe("vertical"),
        "feed": maybe("socket", chance=0.125),
        "handle": maybe("1 m", chance=0.125),
        "spacer": maybe("acrylic") if section == "angle" else None,
    }


def _plainer(dice):
    """What some twin booms have in place of the others' keys."""
    pick, maybe = dice.pick, dice.maybe
    bolted = dict.fromkeys(("boom_section", "overhang", "feed")) | {
        "joint": "bolted",
        "stock": pick(*(name for name in STOCK if "aluminium" in name)),
        "spacer": maybe("printed", chance=0.15),
        "mount": maybe("balance"),
        "alloy": maybe("6060"),
    }
    if "flat" in bolted["stock"]:  # which is only ever bolted, and to a wide boom
        bolted["boom"] = pick("3/4 in", "20 mm", "1 in")
    others = {"spacer": "cut"}, {"mount": "balance"}, {"feed": "lugs", "overhang": None}
    return pick({}, {}, {}, bolted, bolted, pick(*others))


def outcome(changes, design="uhf-tv"):
    """The antenna, or else the lines of the refusal."""
    try:
        return antenna(design, changes)
    except lpda_cad.DesignError as error:
        return str(error).splitlines()


def buildable(kind, number):
    """The changes that give the first, second, ... design of this kind that is not refused."""
    designs = (draw(kind, seed) for seed in range(10_000))
    good = (changes for changes in designs if not isinstance(outcome(changes), list))
    return next(changes for n, changes in enumerate(good) if n == number)


def careless(kind, seed):
    """A design that is likelier to be refused: `draw`'s, with a few keys changed or left out."""
    dice, tables = Dice(f"careless {kind} {seed}"), draw(kind, seed)
    pick = dice.pick
    slips = {
        "construction.kind": pick(None, None, *BANDS),
        "construction.stock": pick(None, *sorted(stock_tables())),
        "construction.boom": pick(None, "1/4 in", "10 mm", "2 in", "5 in"),
        "construction.boom_material": pick("aluminium", "steel", "brass"),
        "construction.boom_wall": pick("0.5 mm", "8 mm"),
        "construction.joint": pick("soldered", "screwed"),
        "construction.largest_element": pick("2 mm", "1/4 in", "1 in"),
        "construction.smallest_element": pick("1/16 in", "10 mm", "3/4 in"),
        "construction.gap": pick(None, "0.5 mm", "30 cm"),
        "construction.overhang": pick("0 mm", "4 mm"),
        "construction.mast_extension": pick("0 mm", "6 cm"),
        "construction.coax_route": "inside",
        "construction.spacer": "acrylic",
        "construction.feeder_wire": pick("18 AWG", "6 mm"),
        "construction.balun": pick("1:1", "9:1"),
        "construction.root_element": pick("1/4 in", "2 in"),
        "construction.sections": ["20 cm"],
        "construction.pole": "1 m",
        "construction.site_radius": "5 m",
        "site.height": pick("1 m", "4 m"),
        "goal.impedance": pick(15, 35, 50, 600),
        "print.bed": pick("60 x 60 mm", "100 x 90 mm", "120 x 120 mm"),
        "array.stub": pick("0 mm", "3 mm", "0.3 wl"),
        "array.stub_impedance": pick(20, 60, 900),
        "array.feeder_impedance": pick(25, 60, 900),
        "array.sigma": pick(0.012, 0.03, 0.4),
        "array.count": pick(2, 25),
    }
    if kind != "zigzag" and dice.random() < 0.4:
        tables["array"] = pick({}, _table(dice, float(tables["goal"]["band"].split("-")[0])))
    for key in dice.sample(sorted(slips), pick(1, 2, 3)):
        if tables["array"] or not key.startswith("array."):
            assign(tables, key, slips[key])
    return tables


def _table(dice, mhz):
    tau, sigma, size = dice.uniform(0.8, 0.93), dice.uniform(0.03, 0.18), dice.pick(2, 6, 12, 25)
    rows, length, position = [], 150_000 / mhz, 0
    for n in range(dice.pick(3, 6, 12)):
        rows.append({"length": f"{length:.0f} mm", "position": f"{position:.0f} mm"})
        rows[-1]["diameter"] = f"{max(2, size - n // 2)} mm"
        length, position = length * tau, position + 2 * sigma * length
    return {"method": "table", "elements": rows[:: dice.pick(1, -1)]}


def assign(tables, key, value):
    table, _, name = key.partition(".")
    tables.setdefault(table, {})[name] = value
    tables[table] = {name: value for name, value in tables[table].items() if value is not None}
