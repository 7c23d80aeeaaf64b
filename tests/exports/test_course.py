"""Sliders computed beforehand, and the site's folder. tests/browser/test_course.py builds a whole site."""

import errno
import json
import re
from pathlib import Path

import pytest

from tests.cases import load
from univmin import InputError
from univmin.cli import main
from univmin.exports.course import lessons
from univmin.exports.course.folder import LIST, write_site
from univmin.exports.course.front import front_body
from univmin.exports.course.presets import link_name
from univmin.exports.course.runs import Runs
from univmin.exports.course.site import closing_links, site_files
from univmin.teaching.lessons import Section, Slider, built_in, read_lesson

LESSON = (
    'title = "T"\nmethod = "golden"\nfields = {f = "x^2", a = -1, b = 2, tol = 0.5}\n[[part]]\ntext = ""\n'
)


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_text("utf-8") for path in files}


def slid(field, slider):
    lesson = read_lesson(f'{LESSON}slider = {{field = "{field}", label = "", {slider}}}'.encode())
    [part] = lessons.lesson_course(lesson, Runs())["parts"]
    return part["words"]["slider"], part["showings"]


def test_the_golden_ratio_is_among_the_stops():
    stops, stride = lessons.slider_stops(built_in()["golden-ratio"].parts[0].slider, lessons.MOST_STEPS)
    assert (stops, stride) == ([k / 1000 for k in range(550, 751, 2)], 1)


@pytest.mark.parametrize(
    ("numbers", "stops"),
    [
        ((0, 0.3, 0.1, 0), [0, 0.1, 0.2, 0.3]),
        ((0, 1, 0.4, 0.5), [0, 0.4, 0.5, 0.8]),
        ((1, 18, 1, 7), [1, 6, 7, 11, 16, 18]),
        ((0, 1e14, 1e-9, 0), [0, 5e13, 1e14]),
    ],
)
def test_a_slider_keeps_its_ends_and_its_opening_value(numbers, stops):
    assert lessons.slider_stops(Slider("tol", "", *numbers), 4)[0] == pytest.approx(stops, rel=1e-14)


def test_a_slider_of_heavy_runs_is_thinned_and_says_so(monkeypatch):
    monkeypatch.setattr(lessons, "SLIDER_BYTES", 1)
    slider, showings = slid("b", "min = 1, max = 3, step = 0.1, value = 2")
    assert slider["stops"] == [1, 1.5, 2, 2.5, 3] and "by 0.5 and not 0.1" in slider["note"]
    assert len({showing["run"] for showing in showings}) == 5


def test_a_refused_value_keeps_its_reason_unless_the_part_opens_on_it():
    slider, [refused, shown] = slid("iterations", "min = -1, max = 1, step = 2, value = 1")
    assert "note" not in slider and refused["fault"] and shown["run"]
    with pytest.raises(InputError, match="Part 1: "):
        slid("iterations", "min = -1, max = 1, step = 2, value = -1")


def test_the_site_lists_the_course_in_order_and_keeps_a_page_for_each_earlier_lesson(monkeypatch):
    monkeypatch.setattr("univmin.exports.course.site.preset_course", lambda *_: {"parts": []})
    files = site_files(built_in(), {name: {} for name in built_in()}, Runs())
    listed = [name for name, lesson in built_in().items() if lesson.section is not Section.EARLIER]
    assert re.findall(r'href="lesson-(.*?)\.html"', files["index.html"]) == listed
    assert all(f"lesson-{name}.html" in files for name in load("released")["lessons"])
    assert all(link.address in files for name in built_in() for link in closing_links(name, built_in()))
    assert [link.address for link in closing_links("golden-section", built_in())] == [
        "golden.html",
        "lesson-fibonacci-search.html",
    ]


def test_a_site_of_ones_own_lessons_has_no_heading_for_extras():
    assert "Extra" not in front_body({"lesson-own.html": read_lesson(LESSON.encode())}, {})


def test_names_in_links_are_plain_and_distinct():
    assert link_name("Café’s week #1", [], "own") == "cafes-week-1"
    assert link_name("урок", ["own", "own-2"], "own") == "own-3"


def test_a_rebuild_removes_only_the_sites_own_files(tmp_path):
    folder = tmp_path / "new" / "site"
    write_site(folder, {"index.html": "1", "runs/old.js": "1"})
    added = {"notes.html": "mine", "runs/mine.js": "mine"}
    for name, text in added.items():
        (folder / name).write_text(text)
    write_site(folder, {"index.html": "2", "runs/new.js": "2"})
    before = contents(folder)
    assert before == {"index.html": "2", "runs/new.js": "2", LIST: before[LIST], **added}
    with pytest.raises(InputError, match=r"notes\.html"):
        write_site(folder, {"index.html": "3", "notes.html": "3"})
    assert contents(folder) == before


def test_a_rebuild_keeps_a_copy_of_each_edited_file(tmp_path):
    write_site(tmp_path, {"index.html": "1", "other.html": "1", "runs/old.js": "1", "deleted.html": "1"})
    (tmp_path / "index.html").write_text("my welcome")
    (tmp_path / "runs/old.js").write_text("my run")
    (tmp_path / "deleted.html").unlink()
    files = {"index.html": "2", "other.html": "2"}
    first = write_site(tmp_path, files)
    (tmp_path / "index.html").write_text("my second welcome")
    second = write_site(tmp_path, files)
    assert first.edited == ["index.html", "runs/old.js"]
    assert contents(first.folder) == {"index.html": "my welcome", "runs/old.js": "my run"}
    assert contents(second.folder) == {"index.html": "my second welcome"}
    assert not write_site(tmp_path, files).folder.exists()


def test_the_command_says_where_the_copies_are_also_for_a_site_of_version_1_0(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("univmin.cli.site.built_in", dict)
    monkeypatch.setattr("univmin.cli.site.site_files", lambda *_: {"index.html": "new", "same.html": "same"})
    site = Path("site")
    site.mkdir()
    (site / LIST).write_text('{"univmin site": ["index.html", "same.html"]}')
    (site / "same.html").write_text("same")
    for backup, said in (("univmin-backup-1", "older univmin"), ("univmin-backup-2", "edited index.html")):
        (site / "index.html").write_text("mine")
        assert main(["site", "site"]) == 0
        printed = capsys.readouterr().out
        assert said in printed and str(site / backup) in printed
        assert contents(site / backup) == {"index.html": "mine"}


def test_a_folder_with_only_hidden_files_counts_as_empty(tmp_path):
    (tmp_path / ".git").mkdir()
    hidden = dict.fromkeys([".git/HEAD", ".DS_Store", ".nojekyll", "Thumbs.db", "desktop.ini"], "kept")
    for name, text in hidden.items():
        (tmp_path / name).write_text(text)
    write_site(tmp_path, {"index.html": "1"})
    assert contents(tmp_path).items() >= {**hidden, "index.html": "1"}.items()


def test_an_altered_list_reaches_nothing_outside(tmp_path):
    (outside := tmp_path / "kept.html").write_text("mine")
    (folder := tmp_path / "site").mkdir()
    (folder / LIST).write_text(json.dumps({"univmin site": ["../kept.html", str(outside)]}))
    write_site(folder, {"index.html": ""})
    assert outside.exists()


def test_a_full_disk_leaves_the_earlier_site(tmp_path, monkeypatch):
    write_site(tmp_path, {"index.html": "1", "runs/a.js": "1"})
    before, write = contents(tmp_path), Path.write_bytes

    def write_little(path, content):
        if len(content) > 1:
            raise OSError(errno.ENOSPC, "No space left on device")
        write(path, content)

    monkeypatch.setattr(Path, "write_bytes", write_little)
    with pytest.raises(InputError, match="No space"):
        write_site(tmp_path, {"index.html": "2", "runs/b.js": "long"})
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["."], "holds files"),
        ([""], "is empty"),
        (["good.toml"], "not a folder"),
        (["site", "missing.toml"], "Cannot read missing.toml"),
        (["site", "good.toml", "latex.toml"], "latex.toml: Part 2, in “text”"),
        (["site", "good.toml", "run.toml"], "run.toml: Part 2: "),
    ],
)
def test_a_refusal_names_its_cause_and_writes_nothing(arguments, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("good.toml").write_text(LESSON)
    Path("latex.toml").write_text(f"version = 2\n{LESSON}[[part]]\ntext = '$x^$'")
    Path("run.toml").write_text(f"{LESSON}[[part]]\ntext = ''\nfields.f = 'x +'")
    assert main(["site", *arguments]) == 2
    assert cause in capsys.readouterr().err
    assert sorted(path.name for path in tmp_path.iterdir()) == ["good.toml", "latex.toml", "run.toml"]
