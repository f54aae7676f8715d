import multiprocessing
import os
import pickle
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import qcldpc

pytestmark = pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")

# The first row of the generator in CCSDS 231.0-B.
MESSAGE, CODEWORD = bytes.fromhex("8000000000000000"), bytes.fromhex("80000000000000000e69166bef4c0bc2")
INHERITED = qcldpc.Code("ccsds-128-64")


def there_and_back(code):
    word = code.encode_packed(MESSAGE)
    bits, ok = code.decode(4 - 8.0 * np.unpackbits(np.frombuffer(word, np.uint8)))
    return word == CODEWORD and ok and np.packbits(bits).tobytes() == MESSAGE


def work(passed):
    # Planning a large code makes the collector run, which takes the runtime's threads.
    return qcldpc.Code("dvbs2-64800-32400").k == 32400 and there_and_back(passed) and there_and_back(INHERITED)


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_process_pools(method):
    assert there_and_back(INHERITED)
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert all(pool.map_async(work, [INHERITED, qcldpc.Code(INHERITED.H)] * 2).get(timeout=300))
    assert there_and_back(INHERITED)


def works_for_generations(count):
    if count == 0:
        return True
    if (child := os.fork()) == 0:
        try:
            signal.alarm(300)
            os._exit(0 if work(INHERITED) and works_for_generations(count - 1) else 1)
        finally:
            os._exit(2)
    return os.waitpid(child, 0)[1] == 0


def test_fork_while_a_thread_is_in_the_library():
    done = threading.Event()

    def keep_busy():
        while not done.is_set():
            assert work(INHERITED)

    with ThreadPoolExecutor() as threads:
        busy = threads.submit(keep_busy)
        try:
            assert all(works_for_generations(3) for _ in range(3))
        finally:
            done.set()
        busy.result()


def test_pickle_outlives_its_file(tmp_path):
    path = tmp_path / "h.txt"
    np.savetxt(path, INHERITED.H, "%d")
    saved = pickle.dumps(qcldpc.Code(path))
    path.unlink()
    assert there_and_back(pickle.loads(saved))


def test_threads_share_a_code():
    with ThreadPoolExecutor(4) as threads:
        assert all(threads.map(there_and_back, [INHERITED] * 500))


def test_calls_release_the_interpreter_lock():
    data, started, order = bytes(1 << 24), threading.Event(), []

    def encode():
        started.set()
        INHERITED.encode_packed(data)
        order.append("encoded")

    # Now this thread runs again only when the other lets go of the lock.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        for _ in range(20):
            started.clear()
            order.clear()
            thread = threading.Thread(target=encode)
            thread.start()
            started.wait()
            order.append("ran meanwhile")
            thread.join()
            if order[0] == "ran meanwhile":
                return
    finally:
        sys.setswitchinterval(interval)
    pytest.fail("no other thread ran during a call")
