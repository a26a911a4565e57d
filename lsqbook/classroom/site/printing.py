"""Printing the book to a PDF in a browser, with its page references filled in."""

import io
import os
import shutil
from pathlib import Path

from playwright.sync_api import Error, Page, sync_playwright
from pypdf import PdfReader

from lsqbook.classroom.site import book
from lsqbook.errors import AdjustmentError

_BROWSERS = [
    *"chromium chromium-browser google-chrome chrome msedge".split(),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
]
_NUMBER = """pages => document.querySelectorAll("a.page").forEach(
    link => link.textContent = pages[link.getAttribute("href").slice(1)])"""


def find_browser() -> str:
    """The Chromium, Chrome or Edge that will print the book."""
    names = [os.environ["LSQBOOK_BROWSER"]] if os.environ.get("LSQBOOK_BROWSER") else _BROWSERS
    if found := next(filter(None, map(shutil.which, names)), None):
        return found
    raise AdjustmentError(
        f"--pdf needs Chromium, Chrome or Edge, and {names[0]} was not found. "
        "Install one, or give its path in the variable LSQBOOK_BROWSER."
    )


def print_book(site: Path, browser: str) -> int:
    """Write lsqbook.pdf into a built site, and return the number of its pages."""
    draft = site / "book.html"
    draft.write_text(book.document(site), "utf-8")
    try:
        with sync_playwright() as playwright:
            page = playwright.chromium.launch(executable_path=browser).new_page()
            page.goto(draft.as_uri(), timeout=300_000)
            page.evaluate("MathJax.startup.promise")
            if faults := page.locator("[data-mjx-error]").count():
                raise AdjustmentError(f"{faults} formulas of the book could not be typeset.")
            pdf = _print(page)
    except Error as error:
        raise AdjustmentError(f"{browser} could not print the book: {error.message}") from None
    (site / "lsqbook.pdf").write_bytes(pdf)
    draft.unlink()
    return len(PdfReader(io.BytesIO(pdf)).pages)


def _print(page: Page) -> bytes:
    """Print until the page references are true. As they have a fixed width, twice is the rule."""
    places = _places(page.pdf(format="A4"))
    for _ in range(3):
        page.evaluate(_NUMBER, places)
        pdf = page.pdf(format="A4", outline=True, tagged=True, print_background=True)
        written, places = places, _places(pdf)
        if written == places:
            return pdf
    raise AdjustmentError("The book's page references change each time that it is printed.")


def _places(pdf: bytes) -> dict[str, int]:
    """The page of everything to which the book has a link."""
    reader = PdfReader(io.BytesIO(pdf))
    return {
        name.removeprefix("/"): (reader.get_destination_page_number(place) or 0) + 1
        for name, place in reader.named_destinations.items()
    }
