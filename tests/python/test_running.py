"""Threads, signals, callbacks and forks. A call of ENDLESS runs ends only if it is stopped."""

import multiprocessing
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import flashover
import pytest

from support import KARATE, run_python

ENDLESS = 2**32


class StopError(Exception):
    pass


def stop(*_):
    raise StopError


@pytest.fixture
def engine():
    return flashover.Engine(KARATE, undirected=True, threads=2, backend="cpu")


@contextmanager
def at_work(engine):
    """Another thread has the engine meanwhile."""
    has_begun, should_end = threading.Event(), threading.Event()

    def progress(*_):
        has_begun.set()
        if should_end.is_set():
            raise StopError

    with ThreadPoolExecutor(1) as pool:
        call = pool.submit(engine.spread, [1], runs=ENDLESS, progress=progress)
        has_begun.wait()
        try:
            yield
        finally:
            should_end.set()
        assert isinstance(call.exception(), StopError)


@contextmanager
def raises_on_ctrl_c():
    """The timer's thread can send the signal only if the call has let go of the GIL."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT))
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            yield
    finally:
        timer.join()
        signal.signal(signal.SIGINT, previous)


@pytest.mark.parametrize(
    "call",
    [
        lambda engine: engine.spread([1], runs=ENDLESS),
        lambda engine: engine.spread(seed_sets=[[1]] * 10**4, runs=10**6, per_step=True),
        lambda engine: engine.select(3, runs=ENDLESS),
        lambda engine: engine.select(30, algorithm="spin", samples=10**6),
        lambda engine: engine.compare(30, "degree,spin", samples=10**6),
    ],
    ids=["spread", "details", "scoring", "choosing", "compare"],
)
def test_ctrl_c_raises_and_leaves_the_engine_usable(engine, call):
    before = engine.select(2)
    with raises_on_ctrl_c():
        call(engine)
    assert engine.select(2) == before


def test_ctrl_c_ends_the_wait_for_a_busy_engine(engine):
    with at_work(engine), raises_on_ctrl_c():
        engine.spread([1])


def test_threads_share_a_network_or_an_engine(engine):
    def on_own_engine(node):
        return flashover.spread(engine.network, [node], runs=500, threads=1)

    nodes = engine.network.nodes
    expected = engine.spread(seed_sets=[[node] for node in nodes], runs=500).results
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(on_own_engine, nodes)) == expected
        assert list(pool.map(lambda node: engine.spread([node], runs=500), nodes)) == expected


def test_an_engine_takes_its_networks_model_unless_it_has_its_own():
    edges = [(1, 2, 0.3), (1, 2, 0.7)]
    network = flashover.Network(edges, model="lt")
    assert flashover.spread(network, [1], method="exact").mean == pytest.approx(2)
    assert flashover.spread(network, [1], method="exact", model="ic").mean == pytest.approx(1.79)


def test_progress_is_told_of_each_stage():
    calls = []
    flashover.spread(KARATE, [1], runs=123, progress=lambda *state: calls.append(state))
    assert calls[0] == ("reading the file", 0, 0)
    assert ("simulating", 0, 123) in calls


def test_what_a_callback_raises_comes_through(engine):
    for call in (engine.select, lambda k, progress: engine.compare(k, "pmia", progress=progress)):
        with pytest.raises(StopError):
            call(2, progress=stop)
    with pytest.raises(RuntimeError, match="engine that is at work"):
        engine.select(2, progress=lambda *_: engine.spread([1]))


def test_a_time_limit_is_no_interrupt():
    engine = flashover.Engine(KARATE, undirected=True, model="threshold")
    with pytest.raises(RuntimeError, match="time limit came before any seed"):
        engine.select(30, samples=10**9, time_limit=0.01)


def in_forked_child(work):
    context = multiprocessing.get_context("fork")
    answers = context.Queue()

    def answer():
        try:
            answers.put(work())
        except RuntimeError as error:
            answers.put(error)

    child = context.Process(target=answer)
    child.start()
    try:
        return answers.get(timeout=60)
    finally:
        child.kill()
        child.join()


@pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork")
def test_a_forked_child_can_use_threads(engine):
    expected = engine.spread([1])
    assert in_forked_child(lambda: engine.spread([1])) == expected
    assert engine.spread([1]) == expected
    with at_work(engine):
        assert "forked" in str(in_forked_child(lambda: engine.spread([1])))
        assert in_forked_child(lambda: flashover.spread(engine.network, [1], threads=2)) == expected


def test_python_can_exit_while_a_daemon_thread_works():
    code = f"""
import flashover, threading, time
engine = flashover.Engine({str(KARATE)!r})
threading.Thread(target=lambda: engine.spread([1], runs={ENDLESS}), daemon=True).start()
time.sleep(0.1)
print("done")
"""
    assert run_python(code) == "done\n"


def test_a_memory_limit_raises_until_it_is_lifted():
    code = """
import flashover
flashover.set_memory_limit("100M")
try:
    flashover.generate("random", 10**6, 10**7)
except MemoryError as error:
    print("100 MiB" in str(error))
flashover.set_memory_limit(None)
print(flashover.generate("random", 10**6, 10**7).arc_count)
"""
    assert run_python(code) == "True\n10000000\n"
