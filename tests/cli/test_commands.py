"""The installed command, as a user runs it."""

import json
import os
import pty
import subprocess
import sys
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

import pytest

from tests.builders import ROOT, column, lift, nbrcheck, saved, submission

OTRENTE = ROOT / "examples" / "otrente.json"


@pytest.mark.parametrize(
    ("element", "options", "code", "verdict"),
    [
        (column(), [], 0, "✓ PASS  Warning: 1"),
        (column(), ["--strict"], 1, "✓ PASS  Warning: 1"),
        (column(stages=[lift(0, 10)]), [], 1, "✗ FAIL"),
        (column(scope=None), [], 3, "? INCOMPLETE"),
    ],
)
def test_exit_codes(tmp_path, element, options, code, verdict):
    found, out, _ = nbrcheck("check", saved(tmp_path, submission(element)), *options)
    assert found == code
    assert f"Verdict: {verdict}" in out
    assert ("Scope narrowed to: durability, detailing, prestress, handling" in out) == ("scope" in element)


def test_failures_come_first_with_their_numbers_and_the_reports_are_written(tmp_path):
    code, out, _ = nbrcheck("check", OTRENTE, "--pdf", "r.pdf", "--html", "r.html", "--json", "r.json", cwd=tmp_path)
    rows = [line.split() for line in out.splitlines() if line[:1] in ("✗", "!")]
    assert (code, [row[0] for row in rows[:3]], rows[1][-4:]) == (1, ["✗", "✗", "!"], ["359.7", ">", "250", "1.44"])
    assert (tmp_path / "r.pdf").read_bytes().startswith(b"%PDF")
    assert '<html lang="pt-BR">' in (tmp_path / "r.html").read_text(encoding="utf-8")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["r.html", "r.json", "r.pdf"]


def test_the_example_can_be_piped_through():
    code, out, err = nbrcheck("check", "-", "--json", "-", "--strict", stdin=nbrcheck("example")[1].encode())
    assert (code, json.loads(out)["verdict"]) == (0, "pass")
    assert "Verdict" in err


def test_the_terminal_follows_the_locale_unless_told():
    assert "359,7" in nbrcheck("check", OTRENTE, env={"LC_ALL": "pt_BR.UTF-8"})[1]
    assert "359.7" in nbrcheck("check", OTRENTE, "--lang", "en", env={"LC_ALL": "pt_BR.UTF-8"})[1]
    assert "Verdict: ? FAIL" in nbrcheck("check", OTRENTE, env={"PYTHONIOENCODING": "ascii"})[1]


@pytest.mark.parametrize("command", ["check", "validate"])
def test_unusable_input_exits_2_with_every_problem(tmp_path, command):
    code, out, err = nbrcheck(
        command, saved(tmp_path, submission(column(id="[b]P1", cover_mm=3, stages=[lift(2, 12)])))
    )
    assert (code, out) == (2, "")
    assert "/elements/0/cover_mm  ([b]P1)" in err
    assert "Fix: Give a position from 0 to 10 m," in err


def test_validate_does_not_judge_the_design():
    assert nbrcheck("validate", OTRENTE) == (0, "The submission is valid. Elements: 2\n", "")


@pytest.mark.parametrize(
    "outputs", [["--json", "design.json"], ["--pdf", "no/r.pdf"], ["--html", "."], ["--json", "-", "--pdf", "-"]]
)
def test_an_output_that_cannot_be_written_is_refused_and_nothing_is_lost(tmp_path, outputs):
    design = saved(tmp_path, submission(column()))
    before = design.read_bytes()
    code, _, err = nbrcheck("check", design, *outputs, cwd=tmp_path)
    assert (code, err.startswith("Cannot write"), design.read_bytes()) == (2, True, before)


def test_a_report_does_not_overwrite_another_submission(tmp_path):
    other = saved(tmp_path, submission(column()))
    assert nbrcheck("check", OTRENTE, "--pdf", other)[0] == 2
    assert json.loads(other.read_bytes()) == submission(column())
    assert [nbrcheck("check", OTRENTE, "--json", tmp_path / "r.json")[0] for _ in range(2)] == [1, 1]


def test_without_pango_the_rest_is_written_and_the_message_says_what_to_install(tmp_path):
    (tmp_path / "weasyprint.py").write_text("raise OSError('cannot load library libpango-1.0-0')")
    (tmp_path / "r.pdf").write_text("earlier")
    code, _, err = nbrcheck(
        "check", OTRENTE, "--pdf", "r.pdf", "--json", "r.json", cwd=tmp_path, env={"PYTHONPATH": "."}
    )
    assert (code, (tmp_path / "r.pdf").read_text(), (tmp_path / "r.json").exists()) == (2, "earlier", True)
    assert "apt install libpango" in err


def test_a_long_run_shows_a_progress_bar_on_a_terminal(tmp_path):
    design = saved(tmp_path, submission(*(column(id=f"P{i}") for i in range(30))))
    screen, terminal = pty.openpty()
    command = [Path(sys.executable).with_name("nbrcheck"), "check", design, "--lang", "en", "--jobs", "2"]
    with subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=terminal, env=os.environ | {"TERM": "xterm"}
    ) as run:
        os.close(terminal)
        shown = b""
        with suppress(OSError):
            while chunk := os.read(screen, 4096):
                shown += chunk
    os.close(screen)
    assert run.returncode == 0
    assert b"Checking" in shown
    assert b"30/30" in shown


def test_rules_are_listed_and_explained():
    assert "nbr9062.lifting_steel_stress" in nbrcheck("rules")[1]
    explained = nbrcheck("rules", "nbr9062.lifting_steel_stress")[1]
    assert "half their yield strength" in explained
    assert "Otrente (2022), eq. 4.4 [published]" in explained
    assert json.loads(nbrcheck("rules", "nbr6118.flexure", "--json")[1])["editions"] == ["2014", "2023", "2026"]
    assert nbrcheck("rules", "ductility")[::2] == (2, "There is no 'ductility'. Did you mean: nbr6118.ductility?\n")


@pytest.mark.parametrize("group", [[], ["audit"]])
def test_the_list_of_commands_cuts_no_summary_short(group):
    listed = nbrcheck(*group, "--help", env={"COLUMNS": "80"})[1].partition("Commands:")[2]
    assert "verify" in listed and "..." not in listed


def test_schema_example_and_version(tmp_path):
    assert nbrcheck("schema", "result")[1] == (ROOT / "schemas" / "result.schema.json").read_text(encoding="utf-8")
    assert "otrente" in nbrcheck("example", "--list")[1]
    assert [nbrcheck("example", "otrente", "-o", tmp_path / "mine.json")[0] for _ in range(2)] == [0, 2]
    assert (tmp_path / "mine.json").read_bytes() == OTRENTE.read_bytes()
    assert nbrcheck("--version")[1] == f"nbrcheck {version('nbr-checker')}\n"
    assert nbrcheck("chek")[0] == 2
