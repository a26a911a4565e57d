"""The words that head the columns of a class list."""

import re
import unicodedata

ROLES = ("given", "family", "name", "id")
_USUAL = {
    "given": r"(first|given|fore)names?|vorname",
    "family": r"(last|family|sur)name|nachname|familienname",
    "name": r"(full|student)?names?|students?",
    "id": r"(student)?id(number)?|student(number|no)|matrikel(nummer|nr)?",
}
# "Nom" and "Nombre" are a whole name by themselves, and a part of one beside another column.
_OTHERS = {
    "given": "prénom prénoms voornaam imię imiona jméno meno förnamn fornavn etunimi keresztnév "
    "prenume ime имя ім'я όνομα ad adı 名",
    "family": "nomdefamille apellido apellidos apellido(s) cognome sobrenome apelido achternaam "
    "nazwisko příjmení priezvisko efternamn etternavn efternavn sukunimi vezetéknév prezime "
    "priimek фамилия прізвище επώνυμο soyad soyadı 姓",
    "name": "nom noms nomcomplet étudiant étudiante étudiants élève élèves nombre nombres "
    "nombrecompleto alumno alumnos estudiante estudiantes nome nomecompleto nominativo "
    "studente studenti aluno alunos estudante naam namen studenten studierende studierender "
    "teilnehmer teilnehmende vollständigername studenci namn navn nimi név nume nama isim öğrenci "
    "фио піб студент студенты ονοματεπώνυμο 姓名 名字 学生 氏名 名前 이름 성명 الاسم họvàtên họtên",
    "id": "numéro numérodétudiant numéroétudiant numérodidentification matricule matrícula "
    "matricola númerodeid studentnummer studentennummer idnummer nralbumu numeralbumu nrindeksu "
    "numerindeksu opiskelijanumero öğrencino 学号 学籍番号 학번",
}
_JOINING = "list liste lista lijst список de des del der di dos of et y e i a en und and и ve"


def _spelling(heading: str) -> str:
    return re.sub(r"[\s_.:#-]", "", heading.casefold())


def _bare(heading: str) -> str:
    """Letters and digits alone, without their accents."""
    letters = unicodedata.normalize("NFKD", heading.casefold()).replace("ı", "i")
    return "".join(letter for letter in letters if letter.isalnum())


_WIDE = {role: "|".join([_USUAL[role], *map(_bare, _OTHERS[role].split())]) for role in ROLES}
_WIDE["name"] += "".join(
    f"|({_WIDE[first]})(et|y|e|i|a|en|und|and|и)?({_WIDE[second]})"
    for first, second in [("given", "family"), ("family", "given")]
    + [("name", "given"), ("name", "family"), ("family", "name")]
)
# Tried in this order. A list that the first can read keeps its names and ids, and so its data,
# whatever words the second learns.
VOCABULARIES = (_USUAL, _WIDE)


def role_of(heading: str, words: dict[str, str]) -> str:
    """One of `ROLES`, or no text."""
    spelling = _spelling(heading) if words is _USUAL else _bare(heading)
    return next((role for role in ROLES if re.fullmatch(words[role], spelling)), "")


def is_heading(line: str) -> bool:
    """Whether a line is a heading for names, such as "Nom" or "Liste des étudiants"."""
    words = [word for word in line.casefold().split() if word not in _JOINING.split()]
    return bool(role_of(" ".join(words), _WIDE))
