"""The arrays of dipoles near one that NEC has solved, with no further run of NEC.

The dipoles and the lines change in proportion to the offsets. `Dipoles` gives the change in the
wires' response, and the circuit is solved afresh, so resonances move as they should.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache

import numpy as np

from lpda_solver.backend import STEP, Backend, Neighbourhood, Perturbed, Solution
from lpda_solver.jacobian import through
from lpda_solver.parameters import Parameter
from lpda_solver.sweep import Complexes, Floats, Sweep, band_indices, joined
from lpda_solver.tolerance import figures
from lpda_solver.wire import circuit
from lpda_solver.wire.dipoles import Dipoles
from lpda_solver.wire.model import Model
from lpda_solver.wire.nec import gain_dbi
from lpda_solver.wire.response import Response, response

_RESISTOR = 200.0  # ohm on each port. Any would do, but this keeps the dipoles from resonating
_STEEPEST = 2.0  # mm of a dipole for a millimetre; more is a jump, as when its taper changes
_NUDGE = 1e-5  # of a line's ohms or millimetres, or of a capacitor's picofarads
_LEAST = 1e-3  # that is left of a line's length or impedance, or of a capacitor


class NearbyDipoles(Neighbourhood):
    def __init__(
        self, backend: Backend, solution: Solution, perturbed: Perturbed, own: Dipoles
    ) -> None:
        super().__init__(backend, solution, perturbed)
        self._goal, self._dipoles, self._model = solution.goal, own, backend.perturbation({})
        self._sizes = self._sizes_of(self._model)
        self._rates = np.array([self._rate(parameter) for parameter in self.parameters])
        self._responses: Callable[[bytes], list[Response]] = lru_cache(2)(self._moved_responses)

    def _sizes_of(self, model: Model) -> Floats:
        """Returns each dipole's X and arm, each line's ohms and length, and each capacitor."""
        dipoles = Dipoles.of(model.wires, self._goal.high)
        assert dipoles
        lines = np.transpose([(line.impedance, line.length) for line in model.sections])
        return np.hstack([dipoles.x, dipoles.arm, *lines, [one for _, one in model.capacitors]])

    def _rate(self, parameter: Parameter) -> Floats:
        """Returns the change in the sizes for a millimetre, on a side where they do not jump."""
        for step in (STEP, -STEP):
            model = self._backend.perturbation({parameter: step})
            if circuit.places(model) == circuit.places(self._model):
                rate = (self._sizes_of(model) - self._sizes) / step
                if np.abs(rate[: 2 * len(self._dipoles.x)]).max() < _STEEPEST:
                    return rate
        return 0 * self._sizes

    def _moved(self, offsets: Floats) -> tuple[Dipoles, Model]:
        return self._sized(self._sizes + offsets @ self._rates)

    def _sized(self, sizes: Floats) -> tuple[Dipoles, Model]:
        """Returns the dipoles, and a model that has the lines but keeps its old wires."""
        model, count = self._model, len(self._dipoles.x)
        x, arm, rest = np.split(sizes, [count, 2 * count])
        values = iter(np.maximum(rest, _LEAST).tolist())
        ohms = [next(values) for _ in model.sections]
        pairs = zip(model.sections, ohms, strict=True)
        sections = tuple(replace(line, impedance=z, length=next(values)) for line, z in pairs)
        capacitors = tuple((node, next(values)) for node, _ in model.capacitors)
        dipoles = replace(self._dipoles, x=x, arm=arm)
        return dipoles, replace(model, sections=sections, capacitors=capacitors)

    def _moved_responses(self, offsets: bytes) -> list[Response]:
        dipoles, _ = self._moved(np.frombuffer(offsets))
        known = (response(self._model.wires, band, self._model.soil) for band in self._goal.bands)
        return [one.moved(self._dipoles, dipoles) for one in known]

    def _wires(self, offsets: Floats, mhz: Floats) -> Complexes:
        which, responses = band_indices(self._goal.bands, mhz), self._responses(offsets.tobytes())
        return np.vstack([responses[n].at(mhz[which == n]) for n in np.unique(which)])

    def at(self, offsets: Floats, mhz: Floats) -> Sweep:
        (_, model), ohms = self._moved(offsets), self._goal.impedance
        batches = circuit.batches(mhz)
        return joined([circuit.solve(model, f, self._wires(offsets, f), ohms) for f in batches])

    def jacobian(self, offsets: Floats, mhz: Floats) -> Floats:
        """Works by the adjoint method, in which three solutions serve for every parameter.

        With M the nodal matrix and M v = 1 A at the feed, the feed's volts change by -v dM v. A
        far field g v changes by dg v - a dM v, where M a = g (Director and Rohrer, 1969).
        """
        (dipoles, model), wires = self._moved(offsets), self._wires(offsets, mhz)
        ports, matrix = model.ports, circuit.admittances(model, mhz, wires)
        beams = wires[:, ports : ports + 2].transpose(0, 2, 1)
        driving = np.zeros((*matrix.shape[:2], 3), complex)
        driving[:, model.feed, 0], driving[:, :ports, 1:] = 1, beams
        volts = np.asarray(np.linalg.solve(matrix, driving), complex)

        at_ports = volts[:, :ports] * (1, -1, -1)
        sources = at_ports + _RESISTOR * wires[:, :ports] @ at_ports
        sources[..., 1:] += _RESISTOR * beams
        by_dipole = np.vstack(tuple(dipoles.rates(mhz, sources, _RESISTOR)))
        by_size = np.vstack([by_dipole, *self._by_line(offsets, mhz, volts)])

        def judged(values: Complexes) -> Floats:
            ohms, *fields = values.T
            forward, back = (gain_dbi(np.abs(field) ** 2, ohms.real / 2) for field in fields)
            seen = circuit.at_the_cable(model, mhz, ohms)
            return figures(Sweep.of(mhz, forward, back, seen, self._goal.impedance))

        # M is symmetric, so at the feed each a is its field.
        values = np.asarray(volts[:, model.feed], complex)
        return through(judged, values, np.tensordot(self._rates, by_size, 1))

    def _by_line(self, offsets: Floats, mhz: Floats, volts: Complexes) -> Iterator[Complexes]:
        """Yields -v dM v and each -a dM v, for a unit of each line's ohms, of its length, and of
        each capacitor. No two lines share a term, so one nudge of them all serves."""
        sizes, count = self._sizes + offsets @ self._rates, len(self._model.sections)
        model, first = self._sized(sizes)[1], 2 * len(self._dipoles.x)
        rows, columns = np.transpose(circuit.places(model))
        pairs, terms = volts[:, rows] * volts[:, columns, :1], circuit.terms(model, mhz)
        kinds = np.split(np.arange(first, len(sizes)), [count, 2 * count])
        for kind, own in zip(
            kinds, (slice(4 * count), slice(4 * count), slice(4 * count, None)), strict=True
        ):
            nudged = sizes.copy()
            nudged[kind] += _NUDGE
            change = (terms - circuit.terms(self._sized(nudged)[1], mhz))[own] / _NUDGE
            each = change[..., None] * pairs[:, own].swapaxes(0, 1)
            if kind.size:
                yield each.reshape(-1, len(kind), *each.shape[1:]).sum(axis=0)
