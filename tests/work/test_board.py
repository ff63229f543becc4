from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from core import InputError
from core.base import silent
from core.work import Board, Failure, LocalExecutor, Request, board as board_module
from tests.support.processes import all_end, eventually, is_running
from tests.work import jobs


@pytest.fixture(scope="module")
def board():
    return Board()


def answer(board, work, *arguments):
    with board.watching(Request(work, arguments)) as task:
        return task.result()


def test_equal_requests_share_one_computation(board, tmp_path):
    with ThreadPoolExecutor(4) as visitors:
        answers = set(visitors.map(lambda _: answer(board, jobs.count_the_call, tmp_path / "calls"), range(5)))
    assert (len(answers), (tmp_path / "calls").read_text()) == (1, ".")


def test_work_goes_on_for_the_last_watcher_and_then_ends_with_its_children(board, monkeypatch):
    monkeypatch.setattr(board_module, "GRACE_S", 0.01)
    with board.watching(Request(jobs.never_end, ())) as task:
        with board.watching(Request(jobs.never_end, ())):
            processes = [psutil.Process(pid) for pid in eventually(lambda: task.progress[1] and task.progress[1:])]
        assert answer(board, jobs.large, 3) == bytes(3)
        assert all(map(is_running, processes))
    assert all_end(processes)


def test_bad_input_comes_back_as_it_was_raised(board):
    with pytest.raises(InputError, match="not this"):
        answer(board, jobs.refuse)


def test_the_oldest_results_go_once_all_pass_the_limit(monkeypatch):
    monkeypatch.setattr(board_module, "MOST_KEPT_BYTES", 25_000)
    board = board_module.Board()
    first, second, *_ = (answer(board, jobs.large, size) for size in (10_000, 10_001, 10_002, 5))
    assert answer(board, jobs.large, 10_001) is second
    assert answer(board, jobs.large, 10_000) is not first


def test_a_job_that_kills_its_process_loses_no_other():
    first, lost, *rest = LocalExecutor().run(jobs.square_or_die, 2, [1, 2, 3, 4], "", silent)
    assert (first, type(lost), rest) == (1, Failure, [9, 16])
