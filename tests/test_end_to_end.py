"""The main job, with the real command, web server, scheduler, broker and Celery worker."""

import os
import re
import socket
import subprocess
import sys
from io import BytesIO
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest
from pypdf import PdfReader

from assessment.models import Analysis, Run
from sampling import services
from sampling.models import AnnualCatch
from tests.servers import eventually, run_command, serving


def browser():
    opener = build_opener(ProxyHandler({}), HTTPCookieProcessor())
    opener.addheaders = [("Accept-Language", "en")]
    return opener


def submit(opener, address, **fields):
    hidden = dict(re.findall(r'type="hidden" name="(\w+)" value="(\w+)"', opener.open(address).read().decode()))
    return opener.open(address, urlencode(hidden | fields).encode())


def manzua(*arguments):
    done = run_command(*arguments)
    assert done.returncode == 0, done.stderr
    return done.stdout


def finished_runs():
    return [run for run in Run.objects.filter(state="finished") if run.has_estimates]


@pytest.mark.django_db(transaction=True)
def test_from_import_through_worker_and_approval_to_public_page_and_pdf(write, green_tables, green_settings):
    manzua("init")
    password = manzua("adduser", "scientist", "--role", "scientist").split()[-1]
    manzua("addstock", "green", "--species", "NUL", "--weight-basis", "tail")
    analysis = Analysis.objects.get()
    analysis.settings = green_settings
    services.save(analysis)
    for kind, table in green_tables.items():
        manzua("import", kind, write(table.to_csv(index=False)), "--stock", "green", "--source", "Fonteles-Filho 1979")

    with serving(MANZUA_QUIET_SECONDS="1") as site:
        (run,) = eventually(finished_runs)
        scientist, visitor = browser(), browser()
        assert "No advice has been published" in visitor.open(site).read().decode()
        submit(scientist, f"{site}/login/", username="scientist", password=password)
        submit(scientist, site + run.get_absolute_url(), decision="approved", comment="The fit is sound.")
        address = submit(scientist, submit(scientist, f"{site}/drafts/new/", runs=run.pk, year=1980).url).url

        page = visitor.open(address).read().decode()
        tonnes = int(re.search(r"“Green spiny lobster” in 1980 should be no more than (\d+) t of tails", page)[1])
        assert tonnes == pytest.approx(345, rel=0.04)
        pdf = visitor.open(site + re.search(r'href="([^"]+\.pdf)"', page)[1]).read()
        assert f"{tonnes} t of tails" in PdfReader(BytesIO(pdf)).pages[0].extract_text()
        assert b"--accent" in visitor.open(f"{site}/static/manzua/style.css").read()

        catch = AnnualCatch.objects.get(year=1979)
        catch.tonnes = 500
        services.save(catch)
        (second,) = eventually(lambda: [each for each in finished_runs() if each != run])
        assert second.result.estimates["f_fmsy"].value < 0.6 * run.result.estimates["f_fmsy"].value
        assert visitor.open(address).read().decode() == page

    with pytest.raises(ConnectionRefusedError):
        socket.create_connection(("127.0.0.1", int(site.rpartition(":")[2])))


def test_the_web_process_never_imports_pymc_or_numba():
    heavy = {"pymc", "pytensor", "nutpie", "numba"}
    script = f"import sys, monitoring.wsgi, monitoring.urls; print({heavy} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"


def test_a_command_before_init_says_what_to_do_and_leaves_nothing(tmp_path):
    done = run_command("assess", env=os.environ | {"MANZUA_HOME": str(tmp_path / "new"), "DATABASE_URL": ""})
    assert (done.returncode, list(tmp_path.iterdir())) == (2, [])
    assert "manzua init" in done.stderr


def test_a_busy_port_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = run_command("serve", "--port", port, env=os.environ)
    assert done.returncode == 2
    assert f"port {port}" in done.stderr


def test_status_finds_the_demo_when_there_is_no_other_data(tmp_path):
    env = os.environ | {"HOME": str(tmp_path), "XDG_DATA_HOME": "", "MANZUA_HOME": "", "DATABASE_URL": ""}
    script = "from monitoring import home; print(home.demo_folder())"
    demo_folder = subprocess.check_output([sys.executable, "-c", script], env=env, text=True).strip()
    run_command("init", env=env | {"MANZUA_HOME": demo_folder})
    done = run_command("status", "--json", env=env)
    assert (done.returncode, "the demo's data" in done.stderr) == (0, True)
