"""The command as a new process: what it loads, and what it needs of the system."""

import json
import os
import subprocess
import sys

import pytest

EFFORT = "year,catch,effort\n2001,90,10\n2002,160,20\n2003,210,30\n2004,240,40\n2005,250,50\n2006,240,60\n"


@pytest.fixture
def python(tmp_path):
    def python(*arguments, **variables):
        env = os.environ | {"MANZUA_HOME": str(tmp_path / "home"), "DATABASE_URL": "", "REDIS_URL": ""} | variables
        return subprocess.run([sys.executable, *map(str, arguments)], env=env, capture_output=True, text=True)

    return python


@pytest.fixture
def without_posix(python):
    return lambda *arguments: python("-m", "tests.without_posix", *arguments)


def test_a_trivial_fit_loads_only_what_it_uses(python, write):
    arguments = ("fit", "equilibrium", f"--input=effort={write(EFFORT)}", "--json")
    done = python("-X", "importtime", "-m", "monitoring", *arguments)
    assert json.loads(done.stdout)["estimates"]["msy"]["value"] == pytest.approx(250)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "pandas" in loaded
    assert not loaded & {"matplotlib", "numba", "statsmodels", "scipy.stats", "scipy.special", "celery", "typst"}


def test_fit_speaks_the_terminals_language_and_ignores_the_database(python, write):
    arguments = ("fit", "equilibrium", f"--input=effort={write(EFFORT)}")
    done = python("-m", "monitoring", *arguments, MANZUA_LANGUAGE="pt", DATABASE_URL="nonsense")
    assert done.stdout.startswith("Rendimento de equilíbrio")


def test_a_reader_that_leaves_early_causes_no_traceback(write):
    command = [sys.executable, "-m", "monitoring", "fit", "equilibrium", f"--input=effort={write(EFFORT)}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


def test_import_export_and_fit_need_nothing_of_posix(without_posix, write, tmp_path, green_tables, green_settings):
    catch, index = (write(table.to_csv(index=False), f"{name}.csv") for name, table in green_tables.items())
    settings = write(json.dumps(green_settings), "settings.json")
    inputs = (f"--input=catch={catch}", f"--input=index={index}")
    for command in (
        ("init",),
        ("import", "catch", catch, "--species=NUL", "--weight-basis=tail", "--source=A paper", "--series=Old"),
        ("export", "catch", tmp_path / "catch.xlsx"),
        ("fit", "production", *inputs, "--settings", settings, "--out", tmp_path / "fit"),
    ):
        done = without_posix(*command)
        assert done.returncode == 0, done.stderr
    assert (tmp_path / "catch.xlsx").exists()
    assert (tmp_path / "fit" / "posterior.nc").exists()


@pytest.mark.parametrize("command", ["serve", "demo"])
def test_without_posix_the_servers_point_to_wsl_or_docker(without_posix, tmp_path, command):
    done = without_posix(command)
    assert done.returncode == 2
    assert "WSL or Docker" in done.stderr
    assert not (tmp_path / "home").exists()
