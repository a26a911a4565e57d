import math

import pytest

import lsqbook as lsq
from lsqbook.tables import Table, fixed, significant, with_error


def test_numbers_look_the_same_on_every_machine():
    assert fixed(-1e-16, 2) == "0.00"
    assert fixed(0.125 + 3e-17, 2) == fixed(0.125 - 3e-17, 2)
    assert significant(1 - 2e-16) == significant(1 + 2e-16) == "1.000"
    assert with_error(761.77244, 0.3431) == ("761.772", "0.343")
    assert with_error(2.5, math.nan) == ("2.5", "undetermined")


def test_text_stays_text_in_html():
    page = Table(["<b>"], [["$x$ \\(y\\)"]], title="<i>", note="a & b")._repr_html_()
    assert "&lt;b&gt;" in page and "&lt;i&gt;" in page and "a &amp; b" in page
    assert "$x$" not in page and "\\(" not in page


def test_an_unknown_table_is_answered_with_the_known_ones():
    with pytest.raises(lsq.AdjustmentError, match=r"no table '\.\./x'.*barometers"):
        lsq.load("../x")
