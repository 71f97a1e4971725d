from pathlib import Path

import pytest

from symconfig.render._table import FORMATS

HELIUM = "*\n0\n1s(2,*)\n\n2s,2p\n0,2\n2\nn\n"


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("levels 2p3 --format csv", "J,parity,levels 1/2,odd,1 3/2,odd,3 5/2,odd,1"),
        ("levels 2p3 -J 1.5", "3"),
        ("levels 2p3 -J 2", "0"),
        ("levels 2p3 -J 1/2..3/2 --total", "4"),
        ("levels 2p2 -J 0,1 -J 5 --format csv", "J,parity,levels 0,even,2 1,even,1"),
        (
            "derive moment 1 --projection j,1 --at j=0.5..3/2 --format csv",
            "j,value 1/2,0.0 3/2,0.0",
        ),
        ("levels 2p3 -J 3/2 --format csv", "J,parity,levels 3/2,odd,3"),
        ("levels 2s2p -Q 2 --parity odd --total", "4"),
        ("levels 2p -Q 1..3 --total --format csv", "Q,levels 1,2 2,5 3,5"),
        ("levels 2s -Q 1,2 --format csv", "Q,J,parity,levels 1,1/2,even,1 2,0,even,1"),
        ("levels 4f-1 --dialect ambit --total", "2"),
        ("levels 1s2 --active 1s2s --excitations 1 --total", "3"),
        ("levels --grasp-input helium --format csv", "J,parity,levels 0,even,5 1,even,2"),
        ("levels --grasp-input helium --total", "7"),
        ("terms 2p1 --format csv", "term,2S+1,L,parity,terms 2P,2,1,odd,1"),
        ("terms 2s2p -Q 2 --parity odd --total", "2"),
        ("lines '1s2 | 1s1 2s1 | 1s1 2p1'", "8"),
        ("lines 2p2 --multipole m1,E2 --format csv", "multipole,lines M1,5 E2,7"),
        ("derive central-moment 2 --projection 9/2,4", "22"),
        ("derive cumulant 2 --projection j,N --at j=9/2 --at N=4 --exact", "22"),
    ],
)
def test_what_is_printed(run, line, words):
    Path("helium").write_text(HELIUM)
    status, output, errors = run(line)
    assert (status, output.split(), errors) == (0, words.split(), "")


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize(
    ("line", "number"), [("levels 4f7", "50"), ("terms 4f7", "10"), ("lines 3d4 '3d3 4p1'", "1718")]
)
def test_every_format(run, line, number, name):
    status, output, _ = run(f"{line} --format {name}")
    assert status == 0
    assert number in output


def test_a_plot(run):
    assert run("levels 4f7 --plot levels.png --log --total")[:2] == (0, "327\n")
    assert Path("levels.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("levels", "either SPEC or --grasp-input"),
        ("levels 2p2 --grasp-input helium", "either SPEC or --grasp-input"),
        ("levels --grasp-input helium -Q 2", "takes no -Q"),
        ("levels --grasp-input missing", "missing"),
        ("levels 2s2p", "give it with -Q"),
        ("levels 2p2 -J 1/3", "J must be"),
        ("levels 2p2 --plot levels.xyz", "image format"),
        ("levels 2p -Q 1,2 --plot levels.png", "a single -Q"),
        ("levels 2p2 -J 0..3/2", "two halves"),
        ("levels 2p2 --run 1", "--run is for"),
        ("levels '3d7 4F'", "use --dialect nist to"),
        ("lines 3s 3p", "as in 3s1"),
        ("derive cumulant 2 --projection j,N --at j=3/2 --at N=4..5", "at most 4 electrons"),
        ("terms 3d+2", "no definite L and S"),
        ("lines 2p2 --multipole E0", "a multipole is"),
        ("derive cumulant 2 --projection j", "--projection"),
    ],
)
def test_bad_input_gets_one_line(run, line, cause):
    Path("helium").write_text(HELIUM)
    status, output, errors = run(line)
    assert (status, output, errors.count("\n")) == (2, "", 1)
    assert cause in errors
