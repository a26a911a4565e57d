"""The pages: feedback for each student, and an overview and the answers in words for the teacher.

Each is one file without scripts. Only the teacher's pages hold right answers.
"""

from collections import Counter
from collections.abc import Iterable
from html import escape

from lsqbook.classroom.homework.record import doubt, shown
from lsqbook.classroom.homework.sheet import Sheet
from lsqbook.classroom.marking.marks import Mark, task_columns
from lsqbook.classroom.marking.returns import Return
from lsqbook.classroom.marking.scoring import UNKNOWN, Score

_STYLE = """body{font:16px/1.45 system-ui,sans-serif;max-width:62em;margin:2em auto;padding:0 1em}
h1{font-size:1.5em}h2{font-size:1.15em;margin:1.6em 0 .4em}p,td{overflow-wrap:break-word}
.table{overflow-x:auto}table{border-collapse:collapse;font-variant-numeric:tabular-nums}
td,th{padding:4px 10px;text-align:left;vertical-align:top;border-bottom:1px solid #ddd}
.words{white-space:pre-wrap;background:#f5f5f5;padding:.6em 1em}small{color:#555}
.answer{border-left:4px solid;padding:2px 10px;margin:8px 0}.answer b+span{float:right}
.right{border-color:#009E73}.half{border-color:#E69F00}.wrong{border-color:#D55E00}
.open{border-color:#6B6B6B}summary{cursor:pointer}"""


def _page(title: str, body: Iterable[str]) -> bytes:
    return "\n".join(
        [
            '<!doctype html><html lang="en"><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            '<meta http-equiv="Content-Security-Policy" '
            "content=\"default-src 'none'; style-src 'unsafe-inline'\">",
            f"<title>{escape(title)}</title><style>{_STYLE}</style>{_tag('h1', title)}",
            *body,
            "</html>\n",
        ]
    ).encode()


def _tag(name: str, text: str) -> str:
    """`name` may have attributes after it."""
    return f"<{name}>{escape(text)}</{name.split()[0]}>"


def _table(header: list[str], rows: Iterable[list[str]]) -> str:
    lines = ["".join(_tag("th", cell) for cell in header)]
    lines += ["".join(_tag("td", cell) for cell in row) for row in rows]
    return f'<div class="table"><table><tr>{"</tr><tr>".join(lines)}</tr></table></div>'


def _who(mark: Mark) -> str:
    student = mark.result.copy.student
    return f"{student.name} ({student.id})" if student.id else student.name


def _given(score: Score) -> str:
    if score.given is None or isinstance(score.given, str):
        return ""
    if doubt(score.part, score.given):  # in another unit, rounding might leave nothing
        return shown(score.given)
    return shown(score.part.rounded(score.given))


def _answer(score: Score) -> str:
    part = score.part
    sign, kind = "✗", "wrong"
    if score.is_right:
        sign, kind = "✓", "right"
    elif score.points:
        sign, kind = "½", "half"
    elif score.given is None:
        sign, kind = "○", "open"
    asked = f"{part.meaning}; tolerance {part.within} {part.unit}"
    if not part.tolerance:
        asked = f"{part.meaning}; must be exact"
    lines = [_tag("b", f"{sign} {part.name}") + _tag("span", f"{score.points} of {part.points}")]
    lines[0] += " " + _tag("small", asked)
    if given := _given(score):
        lines.append(escape(f"You gave {given}"))
    if not score.is_right:
        lines.append(_tag("em", score.message))
    return f'<div class="answer {kind}">{"<br>".join(lines)}</div>'


def feedback(mark: Mark) -> bytes:
    result, row, sheet = mark.result, mark.row, mark.result.sheet
    total = f"{row['total']} of {sheet.points} points." if row["total"] else "No points so far."
    if mark.awaits_words:
        total += f" Your answer in words, worth up to {sheet.word_points}, is still to be read."
    body = [_tag("p", f"For {_who(mark)}"), f"<p>{_tag('b', total)}</p>"]
    body += [_tag("p", remark) for remark in result.remarks]
    if row["extra"].strip():
        body.append(_tag("p", f"Your teacher changed the total by {row['extra']}."))
    if row["comment"].strip():
        body += [_tag("h2", "From your teacher"), _tag('p class="words"', row["comment"])]
    tasks = zip(sheet.tasks, task_columns(sheet), result.by_task, strict=True)
    for number, (task, column, scores) in enumerate(tasks, 1):
        if row[column]:
            body.append(_tag("h2", f"{number} · {task.title}: {row[column]} of {task.points}"))
            if row[column] != str(sum(each.points for each in scores)):
                body.append(_tag("p", "Your teacher set the points for this task."))
            body += map(_answer, scores)
    if result.scores or result.work.words or row["words"]:
        points = f": {row['words']} of {sheet.word_points}" if row["words"].strip() else ""
        body.append(_tag("h2", f"{len(sheet.tasks) + 1} · In words{points}"))
        body.append(_tag('p class="words"', result.work.words or "No text of yours was found."))
    return _page(f"Feedback · {sheet.title}", body)


def words(sheet: Sheet, marks: list[Mark]) -> bytes:
    question = sheet.question.replace("$", "")
    body = [
        _tag("p", question),
        _tag("p", f"What a good answer says: {sheet.model_answer}"),
        _tag(
            "p",
            f"Enter up to {sheet.word_points} points in the column words of marks.csv, and mark "
            "again. Below is all the text that each student wrote anywhere in the notebook.",
        ),
    ]
    first_with: dict[str, Mark] = {}
    for mark in marks:
        if text := mark.result.work.words:
            points = "to be read" if mark.awaits_words else f"{mark.row['words']} points"
            body.append(_tag("h2", f"{_who(mark)}: {points}"))
            key = sheet.solve(mark.result.copy.data).values
            asked = [part for part in sheet.parts if part.name in sheet.figures]
            if figures := [
                f"{part.name} = {shown(part.rounded(key[part.name]))}" for part in asked
            ]:
                body.append(
                    f"<div>{_tag('small', 'The right figures: ' + '; '.join(figures))}</div>"
                )
            twin = first_with.setdefault(" ".join(text.split()), mark)
            if twin is not mark:
                body.append(_tag("small", f"This is word for word what {_who(twin)} wrote."))
            body.append(_tag('p class="words"', text))
    if silent := [_who(mark) for mark in marks if not mark.result.work.words]:
        body += [_tag("h2", "No words were found"), _tag("p", "; ".join(silent))]
    return _page(f"Answers in words · {sheet.title}", body)


def _by_part(sheet: Sheet, marks: list[Mark]) -> Iterable[list[str]]:
    for part in sheet.parts:
        scores = [s for mark in marks for s in mark.result.scores if s.part.name == part.name]
        wrong = Counter(s.message for s in scores if not s.points and s.given is not None)
        del wrong[UNKNOWN]
        commonest = "".join(f"{count} × {message}" for message, count in wrong.most_common(1))
        yield [part.name, f"{sum(s.is_right for s in scores)} of {len(scores)}", commonest]


def overview(sheet: Sheet, marks: list[Mark], strays: list[Return]) -> bytes:
    body = [_tag("p", "For the teacher alone: this page holds right answers.")]
    rows = [
        [_who(mark), mark.row["status"], f"{mark.result.findings} {mark.trouble}", mark.result.file]
        for mark in marks
        if mark.result.findings or mark.trouble
    ]
    if rows:
        body += [_tag("h2", "To look at"), _table(["Student", "Status", "Findings", "File"], rows)]
    if strays:
        advice = "Put a student's name into the name of such a file, and mark it again."
        body += [_tag("h2", "Files that are nobody's"), _tag("p", advice)]
        body.append(_table(["File", "Status"], [[each.file, each.work.state] for each in strays]))
    body.append(_tag("h2", "What the class found hard"))
    body.append(_table(["Answer", "Right", "Commonest known mistake"], _by_part(sheet, marks)))
    body.append(_tag("h2", "Answers that lost points, beside the right ones"))
    for mark in marks:
        rows = [
            [each.part.name, _given(each), shown(each.part.rounded(each.right)), each.message]
            for each in mark.result.scores
            if not each.is_right
        ]
        if rows:
            summary = _tag("summary", f"{_who(mark)}: {mark.row['total']} of {sheet.points}")
            table = _table(["Answer", "Given", "Right", "Message"], rows)
            body.append(f"<details>{summary}{table}</details>")
    return _page(f"Overview · {sheet.title}", body)
