import threading
from concurrent.futures import Future, ThreadPoolExecutor

import pytest

from univmin import InputError
from univmin.teaching.fields import result_of
from univmin.ui import player

STUDENTS = 6


@pytest.fixture
def computed(monkeypatch):
    """The fields of each computation. None ends before all the other students are waiting."""
    calls, waiting = [], threading.Semaphore(0)

    class Watched(Future):
        def result(self):
            waiting.release()
            return super().result()

    def counted(page, fields):
        calls.append(fields)
        assert all(waiting.acquire(timeout=120) for _ in range(STUDENTS - 1))
        return result_of(page, fields)

    monkeypatch.setattr(player, "Future", Watched)
    monkeypatch.setattr(player, "result_of", counted)
    return calls


def at_once(fields):
    with ThreadPoolExecutor(STUDENTS) as pool:
        return [pool.submit(player.packed_script, "golden", fields) for _ in range(STUDENTS)]


def test_equal_requests_share_one_computation(computed):
    fields = {"f": "(x - 0.4321)^2", "a": "0", "b": "1", "tol": "0.1"}
    [script] = {request.result() for request in at_once(fields)}
    assert player.packed_script("golden", {"ratio": "", **fields}) == script
    assert computed == [fields]


def test_so_do_requests_too_long_to_be_cached(computed):
    fields = {"f": "x^2", "a": "0", "b": "1" + " " * player.LONGEST_LINK, "tol": "0.1"}
    assert len({request.result() for request in at_once(fields)}) == len(computed) == 1


def test_a_refusal_reaches_everyone(computed):
    fields = {"f": "x^2", "a": "0"}

    assert all(isinstance(request.exception(), InputError) for request in at_once(fields))
    assert len(computed) == 1
