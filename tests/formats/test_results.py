import json
from datetime import date

import pytest

from core.formats.writers.tables import to_csv, to_json, unguarded
from tests.support.files import csv_rows


def test_missing_values_are_empty_and_numbers_are_plain():
    table = [{"a": None, "b": 0.0, "c": -1e-9, "d": 2.50, "e": -3, "f": date(2027, 1, 2), "g": 100.0}]
    assert to_csv(table) == b"a,b,c,d,e,f,g\r\n,0,0,2.5,-3,2027-01-02,100\r\n"
    assert json.loads(to_json(table)) == [{"a": None, "b": 0, "c": 0, "d": 2.5, "e": -3, "f": "2027-01-02", "g": 100}]


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(A1)", "'=1", "'plain", 'a "b", c', "<b>"])
def test_a_name_is_never_a_formula_and_comes_back_whole(name):
    (row,) = csv_rows(to_csv([{"name": name}]))
    assert not row["name"].startswith(("=", "+", "-", "@"))
    assert unguarded(row["name"]) == name


def test_excel_is_told_of_utf8_where_it_matters():
    assert to_csv([{"name": "三亚"}]).startswith(b"\xef\xbb\xbfname")
