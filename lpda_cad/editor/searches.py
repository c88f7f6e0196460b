"""Runs a search for the page, and sends each design that beats the last, so a stop loses none."""

from contextlib import suppress
from pathlib import Path

from lpda_cad.antenna.pipeline import guessed_antenna, make_antenna
from lpda_cad.antenna.reach import Outcome
from lpda_cad.antenna.result import Antenna
from lpda_cad.design_file.file import DesignFile
from lpda_cad.editor.document import Question
from lpda_cad.editor.jobs import Tell, progress_to
from lpda_cad.editor.lines import as_json
from lpda_cad.editor.plan import plan
from lpda_cad.editor.words import notices, part
from lpda_cad.editor.work import simulated
from lpda_cad.errors import DesignError, DesignWarning

_OUT_OF_REACH = "goal-out-of-reach"


def search(tell: Tell, scratch: Path, question: Question) -> None:
    design, aim = question.design, question.aim
    file = design.saved() if aim == "least-change" else design.file()
    yours = None if design.is_estimate else design.antenna()

    def offer(antenna: Antenna, verdict: str) -> dict[str, object]:
        html = part("offer", antenna, plan(antenna, None), yours, verdict)
        return {"lines": as_json(antenna.file.text()), "html": html}

    def keep(best: DesignFile, outcome: Outcome) -> None:
        with suppress(DesignError):  # it may yet need other hardware
            antenna = guessed_antenna(best.changed({"goal.gain": file.value("goal.gain")}))
            tell({"best": offer(antenna, _standing(antenna, outcome))})

    antenna = make_antenna(file, progress_to(tell), aim, keep)
    warnings = [one for one in antenna.warnings if one.code in (_OUT_OF_REACH, "not-verified")]
    met, verdict = all(one.code != _OUT_OF_REACH for one in warnings), ""
    if aim != "goal":  # whose result goes on screen, and is simulated there
        tell({"progress": "Simulating what it found"})
        result = simulated(tell, antenna, None)
        if isinstance(result, DesignWarning):
            met, warnings = False, [*warnings, result]
        else:
            met = met and result.sweep.meets(antenna.goal) and antenna.fits
            verdict = part("figures", result, "")
    said = notices(warnings) if aim == "goal" else notices(warnings, "Take that goal and design")
    ending = {"met": met, "warnings": part("warnings", said)}
    tell({"best": offer(antenna, verdict) | ending})


def _standing(antenna: Antenna, outcome: Outcome) -> str:
    asked = antenna.goal.gain
    lacks_gain = asked is not None and -outcome.worst[0] < asked
    return part("standing", outcome, outcome.margin >= 0 and antenna.fits and not lacks_gain)
