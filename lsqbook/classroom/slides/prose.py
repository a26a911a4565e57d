"""A lesson's Markdown, cut into paragraphs and sentences, and measured for a slide."""

import re

# A full stop within one of these ends no sentence.
_UNBROKEN = re.compile(
    r"""
      \$\$.+?\$\$ | \$.+?\$ | `.+?` | \*\*.+?\*\* | \([^()$]*\)  # maths, code, bold, brackets
    | \b(?:pp?|No|St|[Vv]ol|cf)\.                                # an abbreviation
    | \b[A-Z]\.\ [A-Z]\.                                         # two initials
    """,
    re.DOTALL | re.VERBOSE,
)
_FULL_STOP = re.compile(r"[.?!][)*”\"]*\s+(?=[^a-z\s])")


def paragraphs(markdown: str) -> list[str]:
    """The paragraphs, with each link reduced to its words: a slide has nowhere to link to."""
    plain = re.sub(r"\[([^\[\]$]+)\]\((?:[^()\s]*\.(?:ipynb|md)|http|#)[^()\s]*\)", r"\1", markdown)
    return [part.strip() for part in re.split(r"\n\s*\n", plain) if part.strip()]


def is_running_text(paragraph: str) -> bool:
    """Whether it is made of sentences, and is no heading, formula, table, list, box or fold."""
    return bool(paragraph) and not re.match(r"#|\$\$|\||>|<|```|- |\d+\. ", paragraph)


def sentences(paragraph: str) -> list[str]:
    """Cut a paragraph at its full stops, but never within maths, brackets or bold type.

    >>> sentences("Take $[bb.1]$. **Is it 0.5? Why?** See p. 12.")
    ['Take $[bb.1]$.', '**Is it 0.5? Why?**', 'See p. 12.']
    """
    unbroken = [match.span() for match in _UNBROKEN.finditer(paragraph)]
    cuts = [
        stop.end()
        for stop in _FULL_STOP.finditer(paragraph)
        if not any(start < stop.end() - 1 < end for start, end in unbroken)
        and not any(end == stop.start() + 1 for _, end in unbroken)
    ]
    return [paragraph[a:b].strip() for a, b in zip([0, *cuts], [*cuts, None], strict=True)]


def is_unfinished(sentence: str) -> bool:
    """Whether it leads on to a formula or a table, as one that ends in a colon does."""
    return not re.search(r"[.?!][)*”\"]*$", sentence)


def length(markdown: str) -> int:
    r"""About how many letters the reader sees.

    >>> length(r"**so** $\mathbf v$")
    4
    """
    return len(re.sub(r"\\math\w+ ?|[*${}^_]", "", re.sub(r"\\(?!math)[a-zA-Z]+", "x", markdown)))


def first_few(parts: list[str], room: int) -> list[str]:
    """As many of the first parts as fit into `room` letters, and at least one."""
    count = 1
    while count < len(parts) and length(" ".join(parts[: count + 1])) <= room:
        count += 1
    return parts[:count]


def last_few(parts: list[str], room: int) -> list[str]:
    """Likewise of the last parts."""
    return first_few(parts[::-1], room)[::-1]


def pages(parts: list[str], room: int) -> list[list[str]]:
    """Share the parts out over few slides, about equally full, of at most `room` letters each.

    >>> pages(["one", "two", "six", "ten"], 12)
    [['one', 'two'], ['six', 'ten']]
    """

    def filled(limit: int) -> list[list[str]]:
        result, rest = [], parts
        while rest:
            result.append(first_few(rest, limit))
            rest = rest[len(result[-1]) :]
        return result

    fewest = len(filled(room))
    return next(filled(limit) for limit in range(room + 1) if len(filled(limit)) == fewest)
