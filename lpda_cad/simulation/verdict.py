"""Simulates an antenna, and gives its figures with the warnings that they call for."""

from functools import cached_property
from typing import Any

import numpy as np

from lpda_cad.antenna.refusals import explained
from lpda_cad.antenna.result import Antenna
from lpda_cad.cache.store import remembered
from lpda_cad.errors import DesignWarning, Fix, warnings_json
from lpda_cad.parts.geometry import Frame
from lpda_cad.simulation.findings import Finding, findings
from lpda_cad.simulation.models import chosen_backend
from lpda_cad.simulation.run import GAIN_LIMIT, REFLECTION_LIMIT, Run
from lpda_cad.simulation.tolerances import ToleranceStudy
from lpda_solver.array import FULL_WAVE, WIRE, Progress, Unsolvable, quiet
from lpda_solver.backends import backend_for
from lpda_solver.effort import Unconverged
from lpda_solver.methods.vee import two_mode_resistance
from lpda_solver.sweep import Sweep, joined
from lpda_solver.wire.ground import LOW_ANGLE, SOILS, Elevation, over_ground
from lpda_solver.wire.model import MAX_SEGMENTS, Model

_POOR_MATCH = 3.0  # a VSWR worth a warning even if the goal sets none
_HIGHEST_OVER_GROUND = 60.0  # MHz; above this a mast is many wavelengths high
_SKYWARD = 3.0  # dB that a low angle may lack


class Performance:
    """An antenna as simulated. With no `model`, it takes the truest that can solve the antenna, and
    raises Unsolvable if none can."""

    def __init__(
        self, antenna: Antenna, model: str | None = None, progress: Progress = quiet
    ) -> None:
        self.antenna, self.goal = antenna, antenna.goal
        self._problem = antenna.construction.problem(antenna.array, antenna.kit)
        backend, self._unverified = chosen_backend(antenna, self._problem, model)
        self.run = Run(backend, progress)
        try:
            self.results = self.run.results
        except Unconverged:
            self.run, self._unverified = self._as_wires(), f"the {backend.name} one did not settle"
            self.results = self.run.results
        self.model, self.sweep = self.run.backend.name, joined(self.results.bands)

    def _as_wires(self) -> Run:
        return Run(backend_for(WIRE, self._problem), quiet)

    @cached_property
    def findings(self) -> list[Finding]:
        return list(findings(self.goal, self.results.bands))

    @property
    def headlines(self) -> dict[str, str]:
        """The worst figures, for the assembly sheet."""
        worst = {f.key: f.worst + (", missed" if f.missed else "") for f in self.findings}
        return worst | {"model": f"{self.model} model, in free space; not measured"}

    @property
    def warnings(self) -> list[DesignWarning]:
        found = [self._miss(finding) for finding in self.findings if finding.missed]
        worst = self.sweep.vswr.argmax()
        if not self.goal.vswr and self.sweep.vswr[worst] > _POOR_MATCH:
            message = (
                f"VSWR reaches {self.sweep.vswr[worst]:.1f} at {self.sweep.mhz[worst]:.5g} MHz in "
                "simulation. Look at the sweep before you build; another termination often helps."
            )
            found.append(DesignWarning("poor-match", "array.termination", message))
        if self._unverified:
            message = (
                f"This result is not verified. It is from the {WIRE} model, because "
                f"{self._unverified}. That model only approximates a twin boom, and the antenna as "
                "drawn may do worse."
            )
            found.append(DesignWarning("not-verified", "", message))
        return found + self._what_is_behind() + self._on_the_site()

    def _miss(self, finding: Finding) -> DesignWarning:
        key, fix = f"goal.{finding.key}", Fix({}, command="optimize")
        advice = "`lpda-cad optimize` searches for a dipole array that meets it."
        if self.antenna.searched:
            way = "raise" if finding.key == "vswr" else "lower"
            advice = (
                f"No design was found that does better: {way} {key} to that, or narrow goal.band."
            )
        message = (
            f"{finding.name} misses its goal of {finding.goal} at {finding.missed} in "
            f"simulation; the worst is {finding.worst} at {finding.worst_mhz:.5g} MHz. {advice}"
        )
        return DesignWarning("goal-missed", key, message, None if self.antenna.searched else fix)

    def _what_is_behind(self) -> list[DesignWarning]:
        change, ending = self.results.attachment, self.antenna.array.feeder.termination.kind
        instead = ", remove array.resistor" if ending == "resistor" else ""
        cure = (
            f'A short across the booms cures it: set array.termination = "short"{instead}, and try '
            "lengths of array.stub."
        )
        key, fix = "array.termination", Fix({"array.termination": "short", "array.resistor": None})
        if self._unverified and ending == "open":
            cause = (
                "With an open rear, the result depends on what is attached behind, which the wire "
                "model leaves out."
            )
        elif change and (change.gain >= GAIN_LIMIT or change.reflection >= REFLECTION_LIMIT):
            length = self.antenna.units.text(round(change.length, -1))
            cause = (
                "The result depends on what is attached behind, because the mast extension carries "
                f"current. With {length} more of it, the gain moves by up to {change.gain:.1f} dB "
                f"and the reflection coefficient by {change.reflection:.2f}, most near "
                f"{change.mhz:.4g} MHz. A mast or cable will move them too."
            )
        else:
            return []
        if ending == "short":
            cure = "A short nearer element 1 usually cures it: try a smaller array.stub."
            return [DesignWarning("mast-current", "array.stub", f"{cause} {cure}")]
        return [DesignWarning("mast-current", key, f"{cause} {cure}", fix)]

    @cached_property
    def over_ground(self) -> list[Elevation]:
        """The elevation patterns, for an HF antenna whose height is known."""
        antenna, site = self.antenna, self.antenna.design.site
        place = antenna.construction.hanging(antenna.array, site.height)
        if not place or self.goal.high > _HIGHEST_OVER_GROUND:
            return []
        model, ohms = antenna.construction.hung_model(antenna.array), self.goal.impedance
        tips = (point for wire in model.wires for point in (wire.start, wire.end))
        if model.segments > MAX_SEGMENTS or min(place.place(tip).z for tip in tips) <= 0:
            return []
        return [
            remembered(_over_ground, model, place, site.ground, pattern.mhz, ohms)
            for pattern in self.results.patterns
        ]

    def _on_the_site(self) -> list[DesignWarning]:
        key = "site.height"
        if self.antenna.design.site.height and not self.over_ground:
            message = (
                f"{key} changes no simulation: the ground is modelled only under "
                f"{_HIGHEST_OVER_GROUND:g} MHz, and with the whole antenna above it."
            )
            return [DesignWarning("ground-not-simulated", key, message)]
        if not self.over_ground or (one := self.over_ground[0]).low >= one.peak - _SKYWARD:
            return []
        message = (
            f"At this height the beam is strongest {one.angle} degrees up, at {one.mhz:.4g} MHz, "
            f"and gives {one.low:.1f} dBi at {LOW_ANGLE}. For distant stations, raise {key}."
        )
        return [DesignWarning("high-angle", key, message)]

    @property
    def two_mode_resistance(self) -> float | None:
        """The feed resistance that best suits both bands, if the goal has two."""
        ranges = [
            (band.impedance.real.min(), band.impedance.real.max()) for band in self.results.bands
        ]
        return two_mode_resistance(*ranges) if len(ranges) == 2 else None

    @cached_property
    def tolerances(self) -> ToleranceStudy | None:
        """The tolerances that it can afford, unless they are fixed or the result is unverified."""
        if self._unverified or not self.antenna.construction.tightest:
            return None
        return ToleranceStudy(self.antenna, self.run.sensitivity)

    def as_wires(self) -> tuple[list[Sweep], str]:
        """Returns the NEC deck's sweeps, and words on how near they are to the full-wave ones."""
        if self.model == WIRE:
            return self.results.bands, ""
        try:
            bands = self._as_wires().results.bands
        except Unsolvable:
            return self.results.bands, f"This only approximates the {FULL_WAVE} model."
        wires, sweep = joined(bands), self.sweep
        gain = np.abs(np.interp(sweep.mhz, wires.mhz, wires.gain) - sweep.gain)
        match = np.abs(np.interp(sweep.mhz, wires.mhz, wires.reflection) - sweep.reflection)
        return bands, (
            f"This differs from the {FULL_WAVE} model, which gives the verdict, by up to "
            f"{match.max():.2f} in reflection coefficient and {gain.max():.1f} dB in gain. The "
            f"medians are {np.median(match):.2f} and {np.median(gain):.1f} dB."
        )

    def summary(self) -> dict[str, Any]:
        """Returns what `simulate --json` prints."""
        sweep = self.sweep
        return {
            "model": self.model,
            "frequency_mhz": sweep.mhz.round(9).tolist(),
            "gain_dbi": sweep.gain.tolist(),
            "front_to_back_db": sweep.front_to_back.tolist(),
            "resistance_ohm": sweep.impedance.real.tolist(),
            "reactance_ohm": sweep.impedance.imag.tolist(),
            "vswr": sweep.vswr.tolist(),
            "meets_goal": sweep.meets(self.goal),
            "patterns": [
                {
                    "frequency_mhz": pattern.mhz,
                    "e_plane_beamwidth_deg": pattern.beamwidths[0],
                    "h_plane_beamwidth_deg": pattern.beamwidths[1],
                    "e_plane_tilt_deg": pattern.tilts[0],
                    "h_plane_tilt_deg": pattern.tilts[1],
                    "e_plane_dbi": pattern.e_plane.tolist(),
                    "h_plane_dbi": pattern.h_plane.tolist(),
                }
                for pattern in self.results.patterns
            ],
            "over_ground": [
                {
                    "frequency_mhz": one.mhz,
                    "peak_dbi": one.peak,
                    "elevation_deg": one.angle,
                    "vswr": one.vswr,
                    "gain_dbi": one.gain.tolist(),
                }
                for one in self.over_ground
            ],
            **warnings_json([*self.antenna.warnings, *self.warnings]),
        }


def _over_ground(model: Model, place: Frame, soil: str, mhz: float, ohms: float) -> Elevation:
    return over_ground(model, place.place, SOILS[soil], mhz, ohms)


def simulated(
    antenna: Antenna, model: str | None = None, progress: Progress = quiet
) -> Performance:
    """Simulates the antenna, or raises a DesignError if it is past the simulation's limit."""
    with explained(antenna.file):
        return Performance(antenna, model, progress)
