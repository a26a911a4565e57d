"""`lsqbook site`: the pages in a browser, the printed book, and what a build may replace."""

import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from lessons import LESSONS, cells, tagged
from playwright.sync_api import expect
from pypdf import PdfReader

from lsqbook import AdjustmentError
from lsqbook.classroom import site as building
from lsqbook.classroom.site import pages
from lsqbook.cli import main

RAW_TEX = r"\$|\\[a-zA-Z]{2,}"
PROSE = """() => {
    const article = document.querySelector('article').cloneNode(true);
    article.querySelectorAll('pre, code, mjx-container').forEach(each => each.remove());
    return article.textContent;
}"""


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    subprocess.run([sys.executable, "-m", "lsqbook", "site", folder, "--pdf"], check=True)
    return folder


def test_each_page_fits_a_phone_and_needs_no_network(site, browser):
    page, loaded = browser.new_page(viewport={"width": 390, "height": 800}), []
    page.on("request", lambda request: loaded.append(request.url))
    for lesson in LESSONS:
        page.goto((site / "notebooks" / f"{lesson.stem}.html").as_uri())
        page.evaluate("MathJax.startup.promise")
        assert page.locator("mjx-container").count() > 0
        assert page.locator("[data-mjx-error]").count() == 0
        assert re.findall(RAW_TEX, page.evaluate(PROSE)) == [], lesson.name
        assert page.evaluate("document.documentElement.scrollWidth") <= 390, lesson.name
        folds = page.locator("article details:not([open])").count()
        assert folds >= sum(tagged(cell, "solution") for cell in cells(lesson)) > 0
        pictures = page.locator("article img").evaluate_all(
            "all => all.map(i => [i.alt, i.naturalWidth])"
        )
        assert pictures and all(" " in alt and width > 0 for alt, width in pictures)
    page.locator("button.primary-toggle:visible").first.click()
    expect(page.get_by_role("link", name="01 · Errors")).to_be_in_viewport()
    assert [url for url in loaded if not url.startswith(("file:", "data:"))] == []


def test_the_search_finds_a_lesson_and_a_function(site, browser):
    page = browser.new_page()
    for word, found in [
        ("Fichtelgebirge", "Finding a blunder"),
        ("read_network", "lsqbook.read_network"),
    ]:
        page.goto(f"{(site / 'search.html').as_uri()}?q={word}")
        expect(page.locator("#search-results")).to_contain_text(found, timeout=30_000)


def test_the_books_contents_lead_to_its_chapters(site):
    book = PdfReader(site / "lsqbook.pdf").pages
    contents = re.findall(r"^(\d\d) · .*?(\d+)$", book[0].extract_text(), re.MULTILINE)
    assert [number for number, _ in contents] == [lesson.name[:2] for lesson in LESSONS]
    for number, first_page in contents:
        assert book[int(first_page) - 1].extract_text().startswith(f"{number} · ")
    lesson_06 = "".join(book[int(contents[6][1]) - 1 + i].extract_text() for i in range(3))
    assert "error equation" in lesson_06 and not re.findall(RAW_TEX, lesson_06)


def test_a_warning_fails_the_build(tmp_path, monkeypatch):
    lesson = tmp_path / "00-dead-link.ipynb"
    text = nbformat.v4.new_markdown_cell("# A lesson\n\nSee [this](99-nowhere.ipynb).")
    nbformat.write(nbformat.v4.new_notebook(cells=[text]), lesson)
    monkeypatch.setattr(pages, "lessons", lambda: [lesson])
    with pytest.raises(AdjustmentError, match="99-nowhere"):
        building.build_site(tmp_path / "site")
    assert not (tmp_path / "site").exists()


def test_a_folder_with_other_things_is_refused(tmp_path, capsys):
    (tmp_path / "index.html").write_text("mine")
    assert main(["site", str(tmp_path)]) == 2
    assert "holds something else" in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_second_build_replaces_only_what_the_first_made(tmp_path):
    def build(name, files):
        (tmp_path / name).mkdir()
        for file in files:
            Path(tmp_path, name, file).write_text(name)
        building._publish(tmp_path / name, tmp_path / "site")

    build("first", ["index.html", "old.html"])
    (tmp_path / "site" / "notes.html").write_text("mine")
    build("second", ["index.html"])
    found = {path.name: path.read_text() for path in tmp_path.glob("site/*.html")}
    assert found == {"index.html": "second", "notes.html": "mine"}
    with pytest.raises(AdjustmentError, match="notes.html is not from an earlier build"):
        build("third", ["notes.html"])
