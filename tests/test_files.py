import os

import pytest

import symconfig as sc
from symconfig._files import decode_lines, write_files


def test_one_failure_leaves_every_file_as_it_was(tmp_path):
    kept = tmp_path / "kept.txt"
    kept.write_text("old")
    with pytest.raises(sc.FileError, match="missing"):
        write_files({kept: "new", tmp_path / "missing" / "other.txt": "new"})
    assert list(tmp_path.iterdir()) == [kept]
    assert kept.read_text() == "old"


def test_an_interruption_leaves_no_draft(tmp_path, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        write_files({tmp_path / "a": "new"})
    assert list(tmp_path.iterdir()) == []


@pytest.mark.skipif(os.name != "posix", reason="needs links and modes")
def test_links_and_permissions_survive(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(0o600)
    link.symlink_to(target)
    write_files({link: "new"})
    assert link.is_symlink()
    assert (target.read_text(), target.stat().st_mode & 0o777) == ("new", 0o600)


def test_a_truncated_file_names_its_encoding():
    with pytest.raises(sc.InvalidValueError, match="utf-16"):
        decode_lines("1s2".encode("utf-16")[:-1])
