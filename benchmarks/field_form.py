"""How quickly the field form answers on a slow phone, and how much it downloads. Needs Chromium on the path.

python benchmarks/field_form.py
"""

import os
import shutil
import signal
import socket
import statistics
import subprocess
import sys
import tempfile
import time

from playwright.sync_api import Page, sync_playwright

SLOWDOWN = 6
LOBSTERS = 500
#: From the tap on Add until the next frame is painted.
ADD = """async (length) => {
    const input = document.querySelector("#length");
    input.value = length;
    input.dispatchEvent(new Event("input"));
    const started = performance.now();
    input.form.requestSubmit();
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - started;
}"""
CACHED_BYTES = """async () => {
    const cache = await caches.open((await caches.keys())[0]);
    const blobs = await Promise.all((await cache.matchAll()).map((response) => response.blob()));
    return blobs.reduce((total, blob) => total + blob.size, 0);
}"""


def measure(page: Page, password: str) -> None:
    page.goto("/login/?lang=en")
    page.fill("[name=username]", "sampler")
    page.fill("[name=password]", password)
    page.click("main button")
    page.wait_for_selector("text=Ready to work without signal")
    print(f"Kept on the phone: {page.evaluate(CACHED_BYTES) / 1000:.0f} kB")
    page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": SLOWDOWN})
    for text in (
        "New landing",
        "cangalha trap",
        "Catch",
        "Weight not known",
        "Measure",
        "the whole catch",
        "red",
        "male",
    ):
        page.get_by_text(text, exact=True).click()

    times = [page.evaluate(ADD, str(60 + number % 50)) for number in range(LOBSTERS)]
    for first in (0, 150, LOBSTERS - 50):
        part = times[first : first + 50]
        print(f"Lobsters {first + 1}-{first + 50}: median {statistics.median(part):.0f} ms, slowest {max(part):.0f} ms")
    page.get_by_text("Send", exact=True).click()
    started = time.perf_counter()
    page.get_by_text("Finish and send").click()
    page.wait_for_selector("[data-state=submitted]")
    print(f"From Finish to sent, on loopback: {time.perf_counter() - started:.1f} s")


def main() -> None:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as home, sync_playwright() as playwright:
        manzua, env = [sys.executable, "-m", "monitoring"], os.environ | {"MANZUA_HOME": home, "DATABASE_URL": ""}
        subprocess.check_output([*manzua, "init"], env=env)
        added = subprocess.check_output([*manzua, "adduser", "sampler", "--role=sampler", "--port=acarau"], env=env)
        with subprocess.Popen([*manzua, "serve", f"--port={port}"], env=env, stdout=subprocess.PIPE) as server:
            try:
                server.stdout.readline()
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page(base_url=f"http://127.0.0.1:{port}", viewport={"width": 360, "height": 640})
                measure(page, added.split()[-1].decode())
            finally:
                server.send_signal(signal.SIGINT)


if __name__ == "__main__":
    main()
