import csv
import json

import pytest

from symconfig.cli._main import _run
from symconfig.notation import _dialects


@pytest.fixture
def counted(tmp_path, capsys):
    def run(content, *options):
        (tmp_path / "ions").write_text(content, "utf-8")
        status = _run(
            ["count", "--file", str(tmp_path / "ions"), "--states", "--format", "json", *options]
        )
        out, err = capsys.readouterr()
        return status, json.loads(out)["rows"] if out else None, err

    return run


@pytest.mark.parametrize(
    "content",
    [
        "ion,config,term\nO,2s2 2p4,3P\nN2,2s2 2p2,3P\n",
        "Ground states, 2026\n\nion;config;term\nO;2s2 2p4;3P\n;;\nN2;2s2 2p2;3P\n",
        'ion\tconfig\n"O"\t"2s2 2p4"\n# a note\nN2\t2s2 2p2\n',
        'ion,config,\n"=""O""","=""2s2.2p4""",\n="N2",="2s2.2p2",\n',
        "sep=;\nion;config\nO;2s2 2p4\nN2;2s2 2p2\n",
        "-------\nion | config |\n----|----|\nO | 2s2.2p4 |\nN2 | 2s2.2p2 |\n",
    ],
)
@pytest.mark.parametrize("options", [(), ("--column", "Config"), ("--column", "2")])
def test_the_ways_to_save_a_table(counted, content, options):
    status, rows, err = counted(content, *options)
    assert (status, err) == (0, "")
    assert [(row["ion"], row["Q"], row["states"]) for row in rows] == [("O", 6, 15), ("N2", 4, 15)]


def test_a_bad_row_is_reported_and_the_rest_are_counted(counted):
    status, rows, err = counted("Q,config\n1,2p9\n2,2p2\n3,\n4,2s,2p\n5,3d7 4F\n")
    assert (status, rows) == (
        2,
        [{"line": 3, "Q (column 1)": "2", "config": "2p2", "Q": 2, "states": 15}],
    )
    assert [line.split(": ")[2] for line in err.splitlines()] == [f"line {n}" for n in (2, 4, 5, 6)]
    assert "--dialect nist" in err


def test_two_columns_of_configurations_need_a_choice(counted):
    table = "lower,upper\n2p2,2p1 3s1\n"
    assert "'lower' and 'upper'" in counted(table)[2]
    assert counted(table, "--column", "upper")[1][0]["states"] == 12
    assert "did you mean upper" in counted(table, "--column", "uper")[2]


def test_a_list_stays_a_list(counted):
    status, rows, err = counted("1s2,2p1\n3*1;3x<1\n2s2,2x3\n")
    assert (status, [row["states"] for row in rows], err.count("error")) == (2, [6], 2)
    status, rows, err = counted("N2,2s2 2p2\n")
    assert (status, rows[0]["Q"]) == (0, 6)
    assert "warning: line 1" in err
    assert counted("N2,2s2 2p2\n", "--column", "2")[1][0]["Q"] == 4
    assert counted("N2,2s2 2p2\nFe,3d6\n")[1][0]["Q"] == 4


def test_a_negative_charge_is_carried_as_it_is(tmp_path, capsys):
    (tmp_path / "a").write_text("charge,config\n-1,2p6\n")
    assert _run(["count", "--file", str(tmp_path / "a"), "--format", "csv"]) == 0
    assert list(csv.reader(capsys.readouterr().out.splitlines()))[1] == ["2", "-1", "2p6", "6", "1"]


@pytest.mark.parametrize("command", ["count -Q 2", "list -Q 2", "approximate -Q 2"])
def test_a_text_is_read_once(command, monkeypatch):
    texts, read = [], _dialects.read_plain
    monkeypatch.setattr(_dialects, "read_plain", lambda text: texts.append(text) or read(text))
    assert _run([*command.split(), "n<=4"]) == 0
    assert texts == ["n<=4"]


@pytest.mark.parametrize(
    "command",
    ["count", "approximate -Q 9", "compare", "derive cumulant 2 --shell", "table 83 --shell"],
)
def test_each_command_takes_a_dialect(command, capsys):
    assert _run([*command.split(), "3spd", "--dialect", "ambit"]) == 0
    ours = capsys.readouterr().out
    assert _run([*command.split(), "n<=3"]) == 0
    assert capsys.readouterr().out == ours


def test_a_row_or_a_header_may_start_with_a_hash(counted):
    rows = counted("# ion,config\nFe,3d6\n#N/A,3d7\n# a note, in passing\n")[1]
    assert [row["Q"] for row in rows] == [6, 7]


@pytest.mark.parametrize(
    ("arguments", "lines"),
    [
        ("4f-2|6s1 --dialect ambit --active n=6 --excitations 0", ["4f12", "6s1"]),
        ("(2s2p)1 --dialect grasp", ["2s(1,*)", "2p(1,*)"]),
        ("2s2p -Q 1 --dialect nist", ["2s", "2p"]),
        ("(2s2p)1 -r --to grasp", ["  2s ( 1)", "  2p-( 1)", "  2p ( 1)"]),
    ],
)
def test_listing_for_a_code(arguments, lines, capsys):
    assert _run(["list", *arguments.split()]) == 0
    assert capsys.readouterr().out.splitlines() == lines
