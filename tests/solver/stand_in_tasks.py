"""Tasks for a worker that stand in for a solver's habits."""

import os
import sys
import time
from importlib import import_module


def read_what_the_parent_sends(report):
    report("send it now")
    time.sleep(0.3)
    frame = sys._getframe()
    while "requests" not in frame.f_locals:
        frame = frame.f_back
    return os.read(frame.f_locals["requests"].fileno(), 1)


def read_as_a_prompt_does(report):
    return os.read(0, 1)


def work_for_ever(report):
    while time.process_time() < 0.3:
        pass
    report(os.getpid())
    while True:
        time.sleep(0.05)


def complain_at_length(report):
    for number in range(20_000):
        print(f"Complaint {number} from Łąka", file=sys.stderr)
    return "done"


def crash(report):
    os.abort()


def hang_as_cbc_does_after_a_crash(report):
    print("ERROR while running Cbc. Signal SIGABRT caught. Getting stack trace.", file=sys.stderr, flush=True)
    time.sleep(600)


def spin(report, budget):
    while True:
        pass


def starve(report, budget):
    time.sleep(600)


def load_the_solver(report):
    import_module("lrp_core.solver.strategy")


def hang_with_a_complaint(report, budget):
    print("corrupted size", file=sys.stderr, flush=True)
    time.sleep(600)


def wait_for_another_compiler(report, budget):
    from lrp_core.solver.search import compiled

    compiled.is_compiling, compiled.start_compiling = lambda names: True, lambda names: None
    compiled.wait_until_compiled(patience=2)
    return "waited"


def search_uncompiled(report, budget):
    from lrp_core.solver.meter import METER

    while True:
        METER.note_uncompiled()
        METER.note_effort(0.01)
