"""start.py, the three lists of dependencies, and what an import pulls in."""

import importlib.util
import subprocess
import sys
import tomllib
from pathlib import Path
from unittest import mock

import pytest
import rattler
import yaml
from lessons import ROOT
from packaging.requirements import Requirement

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def test_environment_yml_is_in_step_with_pyproject():
    *specs, pip = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert specs == ["python" + PROJECT["requires-python"], *PROJECT["dependencies"], "pip"]
    assert pip == {"pip": ["-e ."]}
    assert all(rattler.MatchSpec(spec, strict=True).name for spec in specs)


def test_constraints_pin_every_dependency_within_its_range():
    pins = [Requirement(line) for line in (ROOT / "constraints.txt").read_text().splitlines()]
    extras = [name for group in PROJECT["optional-dependencies"].values() for name in group]
    for wanted in map(Requirement, PROJECT["dependencies"] + extras):
        versions = [next(iter(pin.specifier)).version for pin in pins if pin.name == wanted.name]
        assert versions, wanted
        assert all(version in wanted.specifier for version in versions), wanted


def test_import_loads_no_heavy_library():
    code = "import sys, lsqbook, lsqbook.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "lsqbook.numeric.indirect" in loaded
    assert not {"sympy", "matplotlib", "ipywidgets", "pandas"} & set(loaded)


@pytest.fixture
def start(tmp_path, monkeypatch):
    """start.py in a scratch project, with venv, pip and the final command replaced by mocks."""
    for name in ("start.py", "pyproject.toml", "constraints.txt"):
        (tmp_path / name).write_bytes((ROOT / name).read_bytes())
    spec = importlib.util.spec_from_file_location("start", tmp_path / "start.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)

    def create(*args, **kwargs):
        Path(module.PYTHON).parent.mkdir(parents=True, exist_ok=True)
        Path(module.PYTHON).touch()

    module.venv = mock.Mock(create=mock.Mock(side_effect=create))
    module.subprocess = mock.Mock(CalledProcessError=subprocess.CalledProcessError)
    return module


def test_a_second_start_installs_nothing(start):
    start.main([])
    start.main(["--no-open"])
    assert start.subprocess.run.call_count == 1
    assert start.subprocess.Popen.call_args.args[0][1:] == ["-m", "lsqbook", "start", "--no-open"]


@pytest.mark.parametrize("mishap", [KeyboardInterrupt, subprocess.CalledProcessError(1, "pip")])
def test_an_interrupted_installation_begins_again(start, mishap):
    start.subprocess.run.side_effect = [mishap, None]
    with pytest.raises(SystemExit, match="this again"):
        start.main([])
    assert not start.subprocess.Popen.called
    start.main([])
    assert start.venv.create.call_count == 2
    assert start.subprocess.Popen.called


def test_the_test_tools_are_added_once_and_new_pins_reinstall(start):
    for args in ([], ["--test"], ["--test"], []):
        start.main(args)
    assert [call.args[0][-1] for call in start.subprocess.run.call_args_list] == [
        ".",
        ".[dev,site]",
    ]
    (start.ROOT / "constraints.txt").write_text("numpy==99")
    start.main([])
    assert start.venv.create.call_count == 2
