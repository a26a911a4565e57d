"""The book as a student meets it: `lsqbook start`, then JupyterLab in a real browser."""

import re
import sys
import urllib.error
import urllib.request

import pytest
from jupyterlab_session import PANEL, open_notebook, run_all, serving
from lessons import EXAMINATION, FORMULAS, LESSONS, cells, tagged
from playwright.sync_api import expect


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    """The details of a JupyterLab that `lsqbook start` has opened on loopback."""
    command = [sys.executable, "-m", "lsqbook", "start"]
    with serving(command, tmp_path_factory.mktemp("student")) as server:
        yield server


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport={"width": 1300, "height": 1000})
    page.set_default_timeout(90_000)
    yield page
    page.close()


def test_it_opens_at_lesson_00_behind_a_token(lab, page):
    with pytest.raises(urllib.error.HTTPError, match="403"):
        urllib.request.urlopen(lab["url"] + "api/contents", timeout=30)
    page.goto(f"{lab['url']}?token={lab['token']}")
    expect(page.locator(".jp-Notebook h1")).to_contain_text("00 · Start here", timeout=60_000)


def run_lesson(lab, page, lesson):
    open_notebook(page, lab, f"notebooks/{lesson.name}")
    run_all(page)


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_runs_and_its_picture_follows_a_control(lab, page, lesson):
    run_lesson(lab, page, lesson)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    live = page.locator(".jp-OutputArea-output > .widget-vbox:not(.lsq-form)")
    expect(live).to_have_count(sum(tagged(c, "explore") for c in cells(lesson)), timeout=30_000)

    explorer = live.filter(has=page.locator(".noUi-handle, select")).first
    picture = explorer.locator("img")
    picture.scroll_into_view_if_needed()
    content = (
        "async img => (await fetch(img.src)).arrayBuffer().then(b => new Uint8Array(b).join())"
    )
    before, address = picture.evaluate(content), picture.get_attribute("src")
    handle = explorer.locator(".noUi-handle").first
    if "=slider(" in next(c.source for c in cells(lesson) if tagged(c, "explore")):
        at_start = handle.get_attribute("aria-valuenow") == handle.get_attribute("aria-valuemin")
        handle.press("ArrowRight" if at_start else "ArrowLeft")
    else:
        explorer.locator("select").first.select_option(index=1)
    expect(picture).not_to_have_attribute("src", address, timeout=30_000)
    assert picture.evaluate(content) != before

    assert page.locator("mjx-container").count() > 0
    assert page.locator("mjx-merror").all_inner_texts() == []
    page.evaluate(f"{PANEL}.sessionContext.shutdown()")


@pytest.mark.parametrize("notebook", [EXAMINATION, FORMULAS], ids=lambda path: path.stem)
def test_a_notebook_without_explorers_runs_and_is_typeset(lab, page, notebook):
    run_lesson(lab, page, notebook)
    expect(page.locator(".jp-Notebook table mjx-container").last).to_be_attached(timeout=30_000)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    assert page.locator("mjx-merror").all_inner_texts() == []
    page.evaluate(f"{PANEL}.sessionContext.shutdown()")


def test_lesson_24_goes_from_awkward_files_to_a_downloaded_report(lab, page, tmp_path):
    page.on("filechooser", lambda _: None)  # at once, since Playwright listens with a delay
    run_lesson(lab, page, LESSONS[24])
    form = page.locator(".lsq-form")
    report = form.frame_locator("iframe").locator("body")

    def send(encoding, **files):
        for name, text in files.items():
            (tmp_path / f"{name}.csv").write_text(text, encoding)
        with page.expect_file_chooser() as chooser:
            # By key, as a click may miss while JupyterLab is still scrolling.
            form.get_by_role("button", name="Choose your files").press("Enter")
        chooser.value.set_files([tmp_path / f"{name}.csv" for name in files])

    def type_in(flag, text):
        box = form.get_by_label(f"({flag})")
        box.fill(text)
        box.press("Enter")

    def shows(place, text):
        expect(place).to_contain_text(text, timeout=30_000)

    type_in("--fix", "Church=212.450")
    shows(report, "218.2079")

    send("cp1250", lines="Nivelace 3\nodkud;kam;h;d\nKříž;Mlýn;1,234;1\nMlýn;Kříž;-1,236;1\n")
    shows(form, "Not adjusted")
    expect(form.locator("iframe, a[download]")).to_have_count(0)
    type_in("--skip", "1")
    type_in("--columns", "from,to,dh_m,length_km")
    type_in("--encoding", "cp1250")
    type_in("--fix", "Kříž=300")
    shows(report, "301.2350")
    with page.expect_download() as saved:
        form.get_by_role("link", name="Download the report").press("Enter")
    assert saved.value.suggested_filename == "lines-report.html"
    assert {"Mlýn", "301.2350"} < set(re.split("[<>]", saved.value.path().read_text("utf-8")))

    form.get_by_role("button", name="Empty the boxes").press("Enter")
    shows(form, "Not adjusted")
    send(
        "utf-16",
        good="Von;Nach;dh [m];Strecke [km]\n<b>;$x$;1,234;1\n$x$;<b>;-1,236;1\n",
        known="point;height_m\n<b>;50\n",
    )
    shows(report, "51.2350")
    expect(report.get_by_role("cell", name="<b>", exact=True).first).to_be_visible()
    expect(form.locator("mjx-container")).to_have_count(0)

    send("utf-8", bad="from,to,dh_m,length_km\nA,B,1.2x,1\n")
    shows(form, "line 2, column dh_m")
    expect(form.locator("iframe")).to_have_count(0)
    page.evaluate(f"{PANEL}.sessionContext.shutdown()")
