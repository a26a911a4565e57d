"""`lsqbook slides` as a lecturer meets it: in Chromium, on a projector of 1280 x 720.

LSQBOOK_SLIDES=all measures every lesson's deck, and LSQBOOK_SLIDES="07 12" those two.
"""

import contextlib
import os
import signal
import subprocess
import sys
import time
import urllib.error
import urllib.request

import pytest
from playwright.sync_api import expect

# Lesson 23 has tall pictures, a menu and a formula that must shrink; 13 has two explorers.
CHOSEN = os.environ.get("LSQBOOK_SLIDES", "13 23")
NUMBERS = [f"{k:02d}" for k in range(33)] if CHOSEN == "all" else CHOSEN.split()
PICTURE = "document.querySelector('.present .widget-image')"

AT_END = "c => c.options ? c.selectedIndex === c.length - 1 : c.ariaValueNow === c.ariaValueMax"
FAULTS = r"""() => {
  const slide = Reveal.getCurrentSlide(), faults = [];
  const parts = "h2, p, li, img, mjx-container > svg, .widget-inline-hbox, .widget-label";
  for (const part of slide.querySelectorAll(parts)) {
    const box = part.getBoundingClientRect(), name = part.textContent || part.tagName;
    if (box.left < 0 || box.top < 0 || box.right > 1280 || box.bottom > 720)
      faults.push(`off the slide: ${name}`);
    if (part.matches(".widget-label") && part.scrollWidth > part.clientWidth + 1)
      faults.push(`cut short: ${name}`);
    if (part.matches("img") && box.height < 380) faults.push("a small picture");
  }
  for (const control of slide.querySelectorAll(".slider-container, select"))
    if (control.offsetWidth < 120) faults.push("a short control");
  const text = slide.querySelector(".text");
  if (parseFloat(getComputedStyle(text).fontSize) < 22) faults.push("small type");
  if (/[$\\]|\*\*/.test(slide.querySelector("h2").innerText + text.innerText))
    faults.push("not typeset");
  if (slide.querySelector("[data-mml-node=merror], [fill=red]")) faults.push("faulty maths");
  if (slide.matches(".failed")) faults.push(text.innerText);
  return faults;
}"""


@contextlib.contextmanager
def projecting(number, browser, home, program=("-m", "lsqbook")):
    """The page with a lesson's slides. Afterwards, Ctrl-C must leave nothing behind."""
    here, scratch = home / "here", home / "scratch"
    here.mkdir()
    scratch.mkdir()
    opener, opened = home / "browser", home / "opened"  # a browser that only notes the address
    opener.write_text(f'#!/bin/sh\necho "$1" > "{opened}.new" && mv "{opened}.new" "{opened}"\n')
    opener.chmod(0o755)
    private = {"TMPDIR": str(scratch), "JUPYTER_CONFIG_DIR": str(home), "BROWSER": str(opener)}
    process = subprocess.Popen(
        [sys.executable, *program, "slides", number],
        cwd=here,
        env=os.environ | private,
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job is deaf
    )
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.set_default_timeout(120_000)
    requests, errors = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))
    try:
        address = process.stdout.readline().split()[-1]
        assert address.startswith("http://127.0.0.1:")
        for _ in range(600):
            if opened.exists():
                break
            time.sleep(0.2)
        page.goto(opened.read_text().strip())
        page.wait_for_selector("#waiting", state="detached")
        yield page
    finally:
        page.close()
        os.killpg(process.pid, signal.SIGINT)
        process.communicate(timeout=60)
    assert process.returncode == 0 and errors == []
    assert [url for url in requests if not url.startswith((address, "blob:", "data:"))] == []
    assert list(here.iterdir()) == list(scratch.glob("lsqbook*")) == []


def place(page):
    return page.evaluate("Reveal.getIndices().h")


@contextlib.contextmanager
def redrawing(page):
    """What is done within must change the explorer's picture, and not the slide."""
    page.wait_for_function(f"{PICTURE}?.naturalWidth > 0")
    slide, picture = place(page), page.evaluate(f"{PICTURE}.src")
    yield
    assert place(page) == slide
    page.wait_for_function(f"old => {PICTURE}.src !== old", arg=picture)


@pytest.mark.parametrize("number", NUMBERS)
def test_every_slide_fits_and_every_explorer_moves(number, browser, tmp_path):
    with projecting(number, browser, tmp_path) as page:
        assert page.locator("section.explorer").count() > 0
        for slide in range(page.evaluate("Reveal.getTotalSlides()")):
            assert place(page) == slide
            if page.locator("section.present.explorer").count():
                with redrawing(page):
                    control = page.locator(".present .noUi-handle, .present select").first
                    control.press("Home" if control.evaluate(AT_END) else "End")
            assert page.evaluate(FAULTS) == [], f"slide {slide + 1}"
            page.keyboard.press("PageDown")


def test_the_keys_are_shared_between_a_slider_and_the_slides(browser, tmp_path):
    with projecting("06", browser, tmp_path) as page:
        assert "import" not in page.locator(".slides").text_content()
        with pytest.raises(urllib.error.HTTPError, match="404"):
            urllib.request.urlopen("/".join(page.url.split("/")[:3]), timeout=30)
        while not page.locator("section.present.explorer").count():
            before = place(page)
            page.keyboard.press("ArrowRight")
            assert place(page) == before + 1
        explorer, readout = place(page), page.locator(".explorer .widget-readout").first

        # On a larger screen the slide is scaled. The middle of 760 ... 764 must still be 762.
        page.set_viewport_size({"width": 1920, "height": 1080})
        page.wait_for_function("Reveal.getScale() === 1.5")
        with redrawing(page):
            page.locator(".present .noUi-base").first.click()
        middle = float(readout.inner_text())
        assert middle == pytest.approx(762, abs=0.03)
        with redrawing(page):
            page.keyboard.press("ArrowRight")
        expect(readout).to_have_text(f"{middle + 0.02:.2f}")

        page.keyboard.press("PageDown")
        expect(page.locator(".present h2")).to_have_text("What you should have seen")
        page.keyboard.press("ArrowLeft")
        assert place(page) == explorer
        expect(readout).to_have_text(f"{middle + 0.02:.2f}")

        page.locator(".present .noUi-handle").first.press("Escape")
        page.keyboard.press("ArrowLeft")
        assert place(page) == explorer - 1

        for key, state in (("b", "isPaused"), ("Escape", "isOverview")):
            for wanted in (True, False):
                page.keyboard.press(key)
                assert page.evaluate(f"Reveal.{state}()") == wanted

        page.keyboard.press("Space")
        page.wait_for_url(f"**#/{explorer}")
        page.reload()
        expect(readout).to_have_text("763.00", timeout=120_000)
        page.wait_for_selector("#waiting", state="detached")
        assert place(page) == explorer


def test_code_that_fails_is_reported_on_a_slide(browser, tmp_path):
    program = """
from lsqbook.classroom.slides import projector
from lsqbook.cli import main
projector.SHARPER = "1 / 0"
raise SystemExit(main())
"""
    with projecting("00", browser, tmp_path, ("-c", program)) as page:
        expect(page.locator("section.present.failed")).to_contain_text("ZeroDivisionError")
