"""The HTML report in Chromium: no column is cut off, on a screen or on paper."""

import pytest

import lsqbook as lsq

ANGLES = b"""at,from,to,angle,distance_m
Church_tower_N,Pillar_1024,Pillar_1025,90-00-02,400.001
Pillar_1025,Church_tower_N,Pillar_1024,36-52-10,500.002
Pillar_1024,Pillar_1025,Church_tower_N,53-07-50,299.999
"""
HIDDEN = "[...document.querySelectorAll('.lsq-table')].map(e => e.scrollWidth - e.clientWidth)"


@pytest.mark.parametrize("width, media", [(1200, "screen"), (1000, "screen"), (720, "print")])
def test_every_column_is_in_view(browser, width, media):
    result = lsq.read_network(ANGLES, sd="angle=3arcsec, distance=2mm").adjust()
    with browser.new_page(viewport={"width": width, "height": 900}) as page:
        page.emulate_media(media=media)
        page.set_content(lsq.report(result).to_html())
        assert set(page.evaluate(HIDDEN)) == {0}
