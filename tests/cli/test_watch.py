"""--watch runs again when a spec, its base or a table is saved."""

import os
import re

from tests.cli.watched import watching
from tests.helpers import PASSING_TEXT


def test_check_follows_a_base_a_table_and_a_new_file_and_outlives_an_error(cli):
    cli.write("bases/base.yaml", PASSING_TEXT.replace("name: C1", "base: true"))
    cli.write("designs/a.yaml", "name: A\nextends: ../bases/base.yaml\n")
    cli.write("d.csv", "name,drift\nA,0.01\n")
    with watching("check", "designs", "--demands", "d.csv") as watched:
        assert "1 passed" in watched.next_run()
        cli.write("d.csv", "name,drift\nA,0.09\n")
        assert "1 failed" in watched.next_run()
        cli.write("d.csv", "name,drift\nA,0.0x\n")
        assert "d.csv:2:2" in watched.next_run()
        cli.write("d.csv", "name,drift\nA,0.011\n")
        assert "1 passed" in watched.next_run()
        # As an editor does, by putting a new file in the old one's place.
        os.replace(cli.write("new.tmp", "base: true\nsection: {width: 40"), "bases/base.yaml")
        assert "base.yaml:2" in watched.next_run()
        cli.write("bases/base.yaml", PASSING_TEXT.replace("name: C1", "base: true"))
        assert "1 passed" in watched.next_run()
        os.replace(cli.write("new.tmp", PASSING_TEXT), "designs/b.yaml")
        assert "2 passed" in watched.next_run()


def test_draw_is_not_set_off_by_its_own_output(cli):
    cli.write("c.yaml")
    with watching("draw", ".", "-o", "c.svg") as watched:
        watched.next_run()
        cli.write("c.yaml", PASSING_TEXT.replace("depth: 400", "depth: 475"))
        watched.next_run()
        assert ">475<" in (cli.folder / "c.svg").read_text("utf-8")


def test_what_cannot_be_watched_is_refused(cli):
    assert "cannot be watched" in cli("check", "-", "--watch").stderr
    assert "name the page" in cli("report", cli.write("c.yaml"), "--watch").stderr


def test_a_sheet_from_before_the_watch_says_that_it_is_out_of_date(cli):
    cli("report", cli.write("c.yaml"), "--output", "sheet.html")
    page = cli.folder / "sheet.html"
    before = page.read_text()
    cli.write("c.yaml", "member: [")
    with watching("report", "c.yaml", "--output", "sheet.html") as watch:
        watch.next_run()
        news = (cli.folder / ".sheet.html.watch.js").read_text()
        edition = re.search('data-edition="(.*?)"', page.read_text())[1]
        assert f'"edition": "{edition}"' in news and "c.yaml:" in news
    assert page.read_text() == before
