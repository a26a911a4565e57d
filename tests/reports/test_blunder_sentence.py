"""The warning that names a blunder."""

import lsqbook as lsq


def warning(unit, values):
    text = f"from,to,dh_{unit},sd_mm\n" + "".join(f"A,B,{x},1\n" for x in values)
    return lsq.read_network(text.encode()).adjust().warnings[0]


def test_a_blunder_among_feet_is_told_in_feet():
    assert "seems 0.500 ft too large" in warning("ft", [1, 1.5, 1, 1])


def test_a_near_tie_is_in_the_warning():
    assert "Nearly as suspect: A → B (no. 3)" in warning("m", [1, 1.01, 0.9901, 1, 1, 1])
