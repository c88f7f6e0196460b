"""Simulates an antenna, and gives its figures with the warnings that they call for."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from lpda_cad.antenna.refusals import explained
from lpda_cad.antenna.result import Antenna
from lpda_cad.cache.store import remembered
from lpda_cad.errors import DesignWarning, Fix, warnings_json
from lpda_cad.parts.geometry import Frame
from lpda_cad.simulation.findings import Finding, command, findings, mending
from lpda_cad.simulation.models import HIGHEST_OVER_GROUND, chosen_backend, over_the_ground
from lpda_cad.simulation.power import Power
from lpda_cad.simulation.run import GAIN_LIMIT, REFLECTION_LIMIT, Run, Swept
from lpda_cad.simulation.tolerances import ToleranceStudy
from lpda_solver.array import FULL_WAVE, WIRE, Progress, Unsolvable, quiet
from lpda_solver.backends import backend_for
from lpda_solver.effort import Unconverged
from lpda_solver.methods.vee import two_mode_resistance
from lpda_solver.sweep import MOST_TILT, Floats, Sweep, joined
from lpda_solver.wire.ground import LOW_ANGLE, SOILS, Elevation, over_ground
from lpda_solver.wire.model import Model

_POOR_MATCH = 3.0  # a VSWR worth a warning even if the goal sets none
_TABULATED = 12  # steps, over all the bands
_SKETCHED = 50  # steps in a band, of the curve in the shop notes
_LOSSY = 0.95  # a mean efficiency, under which it is worth showing
_SKYWARD = 3.0  # dB that a low angle may lack


class Performance:
    """An antenna as simulated. With no `model`, it takes the truest that can solve the antenna, and
    raises Unsolvable if none can."""

    def __init__(
        self,
        antenna: Antenna,
        model: str | None = None,
        progress: Progress = quiet,
        swept: Swept | None = None,
    ) -> None:
        self.antenna, self.goal = antenna, antenna.goal
        self._problem = antenna.problem
        backend, self._unverified = chosen_backend(antenna, self._problem, model)
        self.run = Run(backend, progress, swept)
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
    def tabulated(self) -> list[int]:
        """The places in the sweep for a table: even steps across each band, and each worst."""
        sweep, bands, start = self.sweep, self.results.bands, 0
        found = [sweep.gain.argmin(), sweep.vswr.argmax(), sweep.front_to_back.argmin()]
        for band in bands:
            steps = max(2, _TABULATED // len(bands))
            found += [*np.linspace(start, start + len(band.mhz) - 1, steps + 1).round()]
            start += len(band.mhz)
        return sorted({int(n) for n in found})

    @property
    def efficiency(self) -> Floats | None:
        """The share of the power at its feed that it radiates, if the model can tell."""
        return np.concatenate(self.results.efficiency) if self.results.efficiency else None

    @property
    def is_lossy(self) -> bool:
        return self.efficiency is not None and bool(self.efficiency.mean() < _LOSSY)

    @property
    def efficiency_in_words(self) -> str:
        shares = self.efficiency
        assert shares is not None
        return (
            f"It radiates {100 * shares.mean():.0f} % of the power that it takes in, and "
            f"{100 * shares.min():.0f} % at the least. The gain allows for that."
        )

    @property
    def headlines(self) -> dict[str, str]:
        """The worst figures, for the assembly sheet."""
        worst = {f.key: f.worst + (", missed" if f.missed else "") for f in self.findings}
        return worst | {"model": f"{self.model} model, in free space; not measured"}

    @property
    def warnings(self) -> list[DesignWarning]:
        found = self._misses()
        if self._unverified:
            message = (
                f"This result is not verified. It is from the {WIRE} model, because "
                f"{self._unverified}. That model only approximates this construction, and the "
                "antenna as drawn may do worse."
            )
            found.append(DesignWarning("not-verified", "", message))
        power = self.power.warnings if self.goal.power and self.power else []
        return found + power + (self._what_is_behind() or self._tilt()) + self._on_the_site()

    @cached_property
    def power(self) -> Power | None:
        return Power.of(self.antenna, self.sweep)

    def _misses(self) -> list[DesignWarning]:
        """Returns a line for each figure that misses, and after the last, a line on what to do."""
        searched, found = self.antenna.searched, []
        fix = None if searched else mending(self.antenna)
        for one in (one for one in self.findings if one.missed or one.key == "vswr"):
            fact = f"{one.name} is {one.worst} at {one.worst_mhz:.5g} MHz in simulation"
            if one.missed:
                message = f"{fact}, and misses its goal of {one.goal.split(' ', 2)[2]}."
                found.append(DesignWarning("goal-missed", f"goal.{one.key}", message, fix))
            elif not one.goal and self.sweep.vswr.max() > _POOR_MATCH:
                message = f"{fact}, which is a poor match."
                found.append(DesignWarning("poor-match", "array.termination", message, fix))
        if not found:
            return []
        *others, last = found
        way = "raise" if last.key == "goal.vswr" else "lower"
        advice = (
            f"No design was found that does better: {way} {last.key} to that, or narrow the band."
        )
        if fix:
            advice = f"To mend it, run: {command(fix)}"
        return [*others, replace(last, message=f"{last.message}\n{advice}")]

    def _tilt(self) -> list[DesignWarning]:
        worst = max(self.results.patterns, key=lambda pattern: pattern.most_tilt)
        if self.model == WIRE or worst.most_tilt <= MOST_TILT:
            return []
        message = (
            f"At {worst.mhz:.5g} MHz the beam is {worst.most_tilt:.0f} degrees off straight "
            "ahead in simulation. The gain that is given is straight ahead."
        )
        return [DesignWarning("beam-tilted", "goal.band", message)]

    def _what_is_behind(self) -> list[DesignWarning]:
        change, ending = self.results.attachment, self.antenna.array.feeder.termination.kind
        instead = ", remove array.resistor" if ending == "resistor" else ""
        cure = f'A short across the booms cures it: set array.termination = "short"{instead}.'
        key, fix = "array.termination", Fix({"array.termination": "short", "array.resistor": None})
        ahead = self.antenna.construction.cable_ahead
        attached = "the cable" if ahead else "what is attached behind"
        if self._unverified and ending == "open":
            cause = (
                f"With an open rear, the result depends on {attached}, which the wire model leaves "
                "out."
            )
        elif change and (change.gain >= GAIN_LIMIT or change.reflection >= REFLECTION_LIMIT):
            cause = (
                f"The result depends on {attached}, by up to {change.gain:.1f} dB and "
                f"{change.reflection:.2f} in reflection."
            )
        else:
            return []
        if ahead:
            cure = 'A cable along the strip cures it: set construction.feed = "cable".'
            fix = Fix({"construction.feed": "cable"})
            return [DesignWarning("mast-current", "construction.feed", f"{cause}\n{cure}", fix)]
        if ending == "short":
            cure = "A short nearer element 1 usually cures it: try a smaller array.stub."
            return [DesignWarning("mast-current", "array.stub", f"{cause}\n{cure}")]
        return [DesignWarning("mast-current", key, f"{cause}\n{cure}", fix)]

    @cached_property
    def over_ground(self) -> list[Elevation]:
        """The elevation patterns, for an HF antenna whose height is known."""
        antenna, site = self.antenna, self.antenna.design.site
        if not (place := over_the_ground(antenna)):
            return []
        model, ohms = antenna.construction.hung_model(antenna.array), self.goal.impedance
        return [
            remembered(_over_ground, model, place, site.ground, pattern.mhz, ohms)
            for pattern in self.results.patterns
        ]

    def _on_the_site(self) -> list[DesignWarning]:
        key = "site.height"
        if self.antenna.design.site.height and not self.over_ground:
            message = (
                f"{key} changes no simulation: the ground is modelled only under "
                f"{HIGHEST_OVER_GROUND:g} MHz, and with the whole antenna above it."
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

    @property
    def expected(self) -> list[dict[str, list[float]]]:
        """Each band's VSWR in a few steps that keep its peaks, with the most that the tolerances
        allow, for the builder's test."""
        found = []
        for band in self.results.bands:
            parts = np.array_split(np.arange(len(band.mhz)), min(_SKETCHED, len(band.mhz)))
            own = sorted({0, *(int(n[band.vswr[n].argmax()]) for n in parts), len(band.mhz) - 1})
            mhz, vswr = band.mhz[own], band.vswr[own]
            spread = self.tolerances and self.tolerances.spread
            most = np.maximum(vswr, np.interp(mhz, spread.mhz, spread.vswr)) if spread else vswr
            columns = {
                "frequency_mhz": mhz.round(4),
                "vswr": vswr.round(2),
                "most_vswr": most.round(2),
            }
            found.append({key: values.tolist() for key, values in columns.items()})
        return found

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
            "realized_gain_dbi": sweep.realized_gain.tolist(),
            "efficiency": None if self.efficiency is None else self.efficiency.tolist(),
            "antenna_factor_db_m": sweep.antenna_factor(self.goal.impedance).tolist(),
            "front_to_back_db": sweep.front_to_back.tolist(),
            "resistance_ohm": sweep.impedance.real.tolist(),
            "reactance_ohm": sweep.impedance.imag.tolist(),
            "vswr": sweep.vswr.tolist(),
            "meets_goal": sweep.meets(self.goal) and self.antenna.fits,
            "power": self.power and self.power.summary(),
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
