import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lpda_cad.design import quantities as q
from lpda_cad.design.units import Units


@pytest.mark.parametrize(
    ("typed", "mm"),
    [
        ("5/8 in", 15.875),
        ('5/8"', 15.875),
        ("⅝″", 15.875),
        ("5/8''", 15.875),
        ("5/8-inch", 15.875),
        (".625 IN.", 15.875),
        ("1 1/4 in", 31.75),
        ("1-1/4in", 31.75),
        ("1¼ inches", 31.75),
        ("37' 10.2\"", 11536.68),
        ("37 ft 10.2 in", 11536.68),
        ("6'-1 1/2”", 1866.9),
        ("15,9 mm", 15.9),
        ("0,125 in", 3.175),
        ("1,250.5 mm", 1250.5),
        ("1.250,5 mm", 1250.5),
        ("1 250 mm", 1250),
        ("1 060.25 mm", 1060.25),
        ("40\u00a0CM", 400),
        ("1.2 Metres", 1200),
        ("4e2 mm", 400),
    ],
)
def test_lengths_as_typed(typed, mm):
    assert q.length(typed) == pytest.approx(mm)


@pytest.mark.parametrize("typed", ["#12", "12 AWG", "awg 12", "No. 12", "#12 awg"])
def test_wire_gauges(typed):
    assert q.length(typed) / 25.4 == pytest.approx(0.0808, abs=5e-5)  # ASTM B258


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("40", "needs its unit"),
        (40, "needs its unit"),
        ("1,250 mm", "thousands or decimals"),
        ("8-May", "date"),
        ("May-08", "date"),
        ("5/8/2026", "date"),
        ("2026-05-08", "date"),
        ("5/0 in", "proper fraction"),
        ("-3 mm", "sign"),
        ("3 parsecs", "not a length"),
        ("2000 m", "limit"),
        (True, "one value"),
    ],
)
def test_a_bad_length_names_its_cause(typed, cause):
    with pytest.raises(ValueError, match=cause):
        q.length(typed)


@pytest.mark.parametrize(
    "typed",
    [
        "470-698 MHz",
        "470–698 MHz",
        "470 - 698 mhz",
        "0.47 to 0.698 GHz",
        "0,47-0,698 GHz",
        "470MHz-698MHz",
        "470 MHz to 0.698 GHz",
        "channels 14-51",
        "Ch. 14 to 51",
    ],
)
def test_bands_as_typed(typed):
    assert [(band.low, band.high) for band in q.bands(typed)] == [(470, 698)]


@pytest.mark.parametrize(
    "typed", ["54-88 MHz and 174-216 MHz", ["174-216 MHz", "54-88 MHz"], "54-88 MHz, 174-216 MHz"]
)
def test_several_bands(typed):
    assert [(band.low, band.high) for band in q.bands(typed)] == [(54, 88), (174, 216)]


def test_tv_channels_skip_the_gaps_between_their_runs():
    found = [(band.low, band.high) for band in q.bands("channels 4-8")]
    assert found == [(66, 72), (76, 88), (174, 186)]


@pytest.mark.parametrize(
    ("typed", "cause"),
    [("470-698", "unit"), ("698-470 MHz", "lower"), ("470 MHz", "two edges"), ("1-2 Hz", "limits")],
)
def test_a_bad_band_names_its_cause(typed, cause):
    with pytest.raises(ValueError, match=cause):
        q.bands(typed)


def test_gains_and_impedances():
    assert [q.gain(typed) for typed in ("7.55 dBi", "5.4 dBd", "5,4DBD")] == [7.55] * 3
    assert [q.impedance(typed) for typed in ("75Ω", "75 \u2126", "75 Ohms", 75)] == [75] * 4
    with pytest.raises(ValueError, match="dBi or dBd"):
        q.gain("7 dB")


WORDS = ("mm", "in", "ft", "AWG", "MHz", "to", "dBi", "ohm", "wl", "ch")
PIECES = [*"0123456789.,/-–+ '\"#e⅝″", *WORDS]
TYPED = st.text() | st.lists(st.sampled_from(PIECES)).map("".join) | st.floats() | st.integers()


@pytest.mark.parametrize("parse", [q.length, q.wave_length, q.bands, q.gain, q.impedance, q.number])
@given(typed=TYPED)
def test_parsers_return_a_value_or_a_sentence(parse, typed):
    try:
        value = parse(typed)
    except ValueError as error:
        assert str(error).endswith(".")
    else:
        assert not isinstance(value, float) or math.isfinite(value)


@given(
    st.integers(1, 640).map(lambda n: n * 25.4 / 64) | st.integers(10, 9000).map(lambda n: n / 100)
)
def test_a_size_reads_back_from_its_name(mm):
    assert q.length(q.size_name(mm)) == pytest.approx(mm, abs=1e-4)


@pytest.mark.parametrize(
    ("units", "mm", "amount"),
    [("cm", 77.4, "1 m"), ("mm", 219_485, "220 m"), ("cm", 3000, "3 m"), ("in", 450, "2 ft")],
)
def test_wire_to_buy_is_rounded_up(units, mm, amount):
    assert Units(units).to_buy(mm) == amount
