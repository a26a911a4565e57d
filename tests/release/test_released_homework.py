"""A class list and a seed give the homework that they gave in the release of format 1."""

import released

from lsqbook.cli import main


def set_homework(tmp_path):
    (tmp_path / "class.csv").write_text(released.CLASS_LIST, "utf-8")
    arguments = [str(tmp_path / "class.csv"), str(tmp_path / "set"), "--seed", released.SEED]
    assert main(["homework", *arguments]) == 0


def test_the_networks_and_the_key_are_the_same(tmp_path):
    set_homework(tmp_path)
    tables = {name: text for name, text in released.HOMEWORK.items() if name.endswith(".csv")}
    assert len(tables) == 4
    for name, text in tables.items():
        assert (tmp_path / "set" / name).read_bytes() == text.encode(), name


def test_a_released_folder_is_accepted_and_stays_as_it_is(tmp_path):
    released.write(released.HOMEWORK, tmp_path / "set")
    set_homework(tmp_path)
    for name, text in released.HOMEWORK.items():
        assert (tmp_path / "set" / name).read_bytes() == text.encode(), name
