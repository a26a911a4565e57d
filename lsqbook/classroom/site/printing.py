"""One printable book from the site's pages, with the solutions moved to the back."""

import os
import shutil
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup
from playwright.sync_api import Error, sync_playwright
from pypdf import PdfReader

from lsqbook.classroom.site.pages import HERE, lessons
from lsqbook.errors import AdjustmentError

_BROWSERS = [
    *"chromium chromium-browser google-chrome chrome msedge".split(),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
]
_PAGE = """<!doctype html><html lang="en"><head><meta charset="utf-8">
<title>Least-squares adjustment</title><link rel="stylesheet" href="_static/pygments.css">
<style>{style}</style>
<script>MathJax = {{options: {{enableMenu: false, enableAssistiveMml: false,
  ignoreHtmlClass: "mathjax_ignore", processHtmlClass: "math"}}}}</script>
<script src="_static/tex-svg-full.js"></script></head>
<body data-theme="light">{body}</body></html>"""
_FOOTER = '<div style="font:9px serif;width:100%;text-align:center" class="pageNumber"></div>'


def find_browser() -> str:
    """The Chromium, Chrome or Edge that will print the book."""
    names = [os.environ["LSQBOOK_BROWSER"]] if os.environ.get("LSQBOOK_BROWSER") else _BROWSERS
    if found := next(filter(None, map(shutil.which, names)), None):
        return found
    raise AdjustmentError(
        f"--pdf needs Chromium, Chrome or Edge, and {names[0]} was not found. "
        "Install one, or give its path in the variable LSQBOOK_BROWSER."
    )


def _article(site: Path, name: str) -> Any:
    """The text of one page, with its links and pictures made to work inside the book."""
    article: Any = BeautifulSoup((site / f"{name}.html").read_bytes(), "html.parser").article
    for mark in article.select(".headerlink, .toctree-wrapper"):
        mark.decompose()
    for picture in article.select("img"):
        picture["src"] = picture["src"].removeprefix("../")
    for link in article.select("a[href]"):
        if not link["href"].startswith(("http", "#")):
            link["href"] = "#" + Path(link["href"].partition("#")[0]).stem
    article["id"] = Path(name).name
    return article


def _body(site: Path) -> str:
    chapters = [_article(site, f"notebooks/{lesson.stem}") for lesson in lessons()]
    back = ['<article id="solutions"><h1>Hints and solutions</h1>']
    for chapter in chapters:
        if folds := chapter.select("details"):
            back.append(f"<h2>{chapter.h1.decode_contents()}</h2>")
        heading = None
        for fold in folds:
            if (own := fold.find_previous(["h3", "h2"])) is not heading:
                heading = own
                back.append(f"<h3>{heading.decode_contents()}</h3>")
            fold["open"] = ""
            back.append(str(fold.extract()))
    chapters.append(BeautifulSoup("".join(back) + "</article>", "html.parser").article)
    chapters.append(_article(site, "data/README"))
    contents = "".join(
        f'<li><a href="#{each["id"]}">{each.h1.decode_contents()}</a><span></span></li>'
        for each in chapters
    )
    return f'{_article(site, "index")}<ul id="chapters">{contents}</ul>' + "".join(
        map(str, chapters)
    )


def print_book(site: Path, browser: str) -> None:
    """Write lsqbook.pdf into a built site."""
    draft, book = site / "book.html", site / "lsqbook.pdf"
    style = (HERE / "print.css").read_text("utf-8")
    draft.write_text(_PAGE.format(style=style, body=_body(site)), "utf-8")
    look: dict[str, Any] = {
        "format": "A4",
        "outline": True,
        "tagged": True,
        "print_background": True,
    }
    look |= {
        "display_header_footer": True,
        "header_template": "<p></p>",
        "footer_template": _FOOTER,
    }
    try:
        with sync_playwright() as playwright:
            page = playwright.chromium.launch(executable_path=browser).new_page()
            page.goto(draft.as_uri(), timeout=300_000)
            page.evaluate("MathJax.startup.promise")
            if faults := page.locator("[data-mjx-error]").count():
                raise AdjustmentError(f"{faults} formulas of the book could not be typeset.")
            # Only a first printing can tell on which page each chapter begins.
            page.pdf(path=book, **look)
            page.eval_on_selector_all(
                "#chapters span",
                "(places, pages) => places.forEach((place, i) => place.textContent = pages[i])",
                _first_pages(book)[1:],
            )
            page.pdf(path=book, **look)
    except Error as error:
        raise AdjustmentError(f"{browser} could not print the book: {error.message}") from None
    draft.unlink()


def _first_pages(book: Path) -> list[int]:
    reader = PdfReader(book)
    chapters = [entry for entry in reader.outline if not isinstance(entry, list)]
    return [(reader.get_destination_page_number(entry) or 0) + 1 for entry in chapters]
