"""The sheet in a real browser."""

import base64
import os
import re
import shutil

import pytest

from tests.cli.watched import watching
from tests.helpers import COLUMN, changed

BROWSER = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
DRIVER = shutil.which("chromedriver")
HOSTILE = "<script>document.title='run'</script>"
pytestmark = pytest.mark.skipif(not (BROWSER and DRIVER), reason="needs Chromium and its driver")


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    from selenium import webdriver

    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking"
    flags += (
        f" disable-component-update disable-sync user-data-dir={tmp_path_factory.mktemp('profile')}"
    )
    flags += " no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    options = webdriver.ChromeOptions()
    options.binary_location = BROWSER
    for flag in flags.split():
        options.add_argument(f"--{flag}")
    with webdriver.Chrome(options, webdriver.ChromeService(DRIVER)) as driver:
        yield driver


def until(browser, script):
    from selenium.common import WebDriverException
    from selenium.webdriver.support.wait import WebDriverWait

    waiting = WebDriverWait(browser, 30, 0.1, ignored_exceptions=[WebDriverException])
    return waiting.until(lambda _: browser.execute_script(f"return {script}"))


def test_a_name_is_shown_as_text_and_the_sheet_prints(cli, browser):
    cli("report", cli.write("c.yaml", changed(COLUMN, name=HOSTILE)), "--output", "s.html")
    browser.get((cli.folder / "s.html").as_uri())
    assert until(browser, "document.querySelector('h2').textContent").startswith(HOSTILE)
    assert until(browser, "[...document.images].filter(one => one.naturalWidth).length") == 2
    assert browser.execute_script("return document.scripts.length") == 0
    pages = re.findall(rb"/Type /Page\b", base64.b64decode(browser.print_page()))
    assert 1 <= len(pages) <= 5


def test_a_watched_sheet_reloads_keeps_its_place_and_shows_an_error(cli, browser):
    def save(name, rotation):
        cli.write(f"d/{name}.yaml", changed(COLUMN, name=name, demand__plastic_rotation=rotation))

    top_of_b = "document.querySelector('article[data-name=B]').getBoundingClientRect().top"
    save("A", 0.012)
    save("B", 0.01)
    with watching("report", "d", "-o", "my sheet.html") as watched:
        watched.next_run()
        browser.get((cli.folder / "my sheet.html").as_uri())
        browser.execute_script(f"scrollBy(0, {top_of_b} + 300)")
        save("B", 0.05)  # It fails, and so goes to the top of the sheet.
        until(browser, "document.querySelector('article').dataset.name == 'B'")
        assert until(browser, f"Math.abs({top_of_b} + 300) < 2")

        os.remove("d/A.yaml")
        until(browser, "document.querySelectorAll('article').length == 1")
        cli.write("d/B.yaml", "name: B\nmember: </script><b>x")
        assert "'</script><b>x'" in until(browser, "document.getElementById('stale')?.textContent")
        save("B", 0.01)
        until(browser, "!document.getElementById('stale') && document.querySelector('h2 .pass')")
        assert until(browser, f"Math.abs({top_of_b} + 300) < 2")
    cli("report", "d", "-o", "plain.html")
    assert (cli.folder / "my sheet.html").read_bytes() == (cli.folder / "plain.html").read_bytes()
    assert not list(cli.folder.glob(".*"))
