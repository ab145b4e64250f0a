import os
import sqlite3
from contextlib import closing
from pathlib import Path, PureWindowsPath

import pytest

from rulealign import RulealignError
from rulealign.applications.concordance.store.file import Store, existing_file_uri
from rulealign.applications.concordance.store.tables import pair_count


@pytest.mark.skipif(os.name == "nt", reason="elsewhere a Windows path is a plain file name, which needs no server")
@pytest.mark.parametrize("name", [r"\\server\share\a b.db", r"\\?\UNC\server\share\a.db", r"C:\é\100%41#.db"])
def test_a_windows_path_reaches_sqlite_unchanged(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path(name).touch()
    with closing(sqlite3.connect(existing_file_uri(PureWindowsPath(name)), uri=True)) as database:
        assert Path(database.execute("PRAGMA database_list").fetchone()[2]).name == name


def test_a_store_with_an_odd_name_opens_and_is_not_made_again_once_deleted(tmp_path):
    store = Store.create(tmp_path / "é 100%41 #&mode=ro.db")
    with store.writing() as database:
        assert pair_count(database) == 0
    store.path.unlink()
    with pytest.raises(RulealignError, match="cannot be used"), store.reading():
        pass
    assert not store.path.exists()
