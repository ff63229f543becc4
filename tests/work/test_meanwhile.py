import operator
import time

import pytest

from core.work import meanwhile
from core.work.worker import Worker


def test_the_result_comes_from_another_process():
    with meanwhile(operator.add, 1, 2) as result:
        assert result.result() == [3]


def test_the_job_ends_when_the_block_does(monkeypatch):
    workers, start = [], Worker.__init__
    monkeypatch.setattr(Worker, "__init__", lambda worker: (start(worker), workers.append(worker))[0])
    with pytest.raises(KeyboardInterrupt), meanwhile(sleep_for, None, 600):
        interrupt_once(lambda: workers)
    assert [each.is_alive for each in workers] == [False]


def sleep_for(_, duration_s):
    time.sleep(duration_s)


def interrupt_once(is_time):
    while not is_time():
        time.sleep(0.01)
    raise KeyboardInterrupt
