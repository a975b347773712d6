"""The module as a guest in a Python process: threads, signals, exceptions and MPI."""

import gc
import os
import shutil
import subprocess
import sys
import weakref
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
import scipy.sparse as sp
from scipy.sparse.linalg import LinearOperator, aslinearoperator

import anasaziable
from anasaziable import eigs, solve
from spectra import assert_same_set, best, constrained, planted

FACTORIZE = """
import anasaziable, spectra
a, m, values = spectra.constrained()
spectra.assert_same_set(anasaziable.eigs(a, 2, m, which="LR")[0], spectra.best(values, 2, "LR"))
"""

# It would take hours. `running` is set when Python next gets the GIL, which only the solve can give up.
ENDLESS = """
import os, signal, sys, threading, anasaziable, spectra
a, _ = spectra.convection(300000, drift=0)
running, original = threading.Event(), anasaziable._core.solve
sys.setswitchinterval(1000)
anasaziable._core.solve = lambda *arguments: (running.set(), original(*arguments))[1]
def endless():
    anasaziable.solve(a, 6, which="LR", parameters={"Transform": {"Type": "none"}})
"""

needs_mpirun = pytest.mark.skipif(not shutil.which("mpirun"), reason="there is no mpirun")


def run(program, *launcher):
    """In a process of its own, which must end well and print nothing."""
    path = os.pathsep.join([str(Path(anasaziable.__file__).parent.parent), str(Path(__file__).parent)])
    environment = {**os.environ, "PYTHONPATH": path, "OMPI_ALLOW_RUN_AS_ROOT": "1",
                   "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1", "OMPI_MCA_rmaps_base_oversubscribe": "1"}
    for name in "OMPI_MCA_ess_singleton_isolated", "OMP_PROC_BIND", "OPENBLAS_NUM_THREADS":
        environment.pop(name, None)
    done = subprocess.run([*launcher, sys.executable, "-B", "-c", program], env=environment, capture_output=True,
                          text=True, timeout=120)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


class Mine(Exception):
    pass


@pytest.mark.parametrize("kind", [Mine, KeyboardInterrupt])
@pytest.mark.parametrize("last", [1, 30])
@pytest.mark.parametrize("mode", [{}, {"M": sp.identity(200)}])
def test_an_operators_exception_comes_through_and_ends_the_calls(kind, last, mode):
    a, error, calls = planted()[0], kind(), []

    def product(x):
        calls.append(x)
        if len(calls) == last:
            raise error
        return a @ x

    with pytest.raises(kind) as caught:
        eigs(LinearOperator(a.shape, product, dtype=float), 4, **mode)
    assert caught.value is error and len(calls) == last


def test_an_operator_may_call_the_solver():
    a, values = planted()
    nested = LinearOperator(a.shape, lambda x: eigs(np.diag([1.0, 2, 3, 4]), 1)[0][0].real * (a @ x), dtype=float)
    assert_same_set(eigs(nested, 2)[0], 4 * best(values, 2, "LM"))


def test_threads_that_factorize():
    a, m, values = constrained()
    with ThreadPoolExecutor(4) as pool:
        for scale, w in enumerate(pool.map(lambda s: eigs(s * a, 2, m, which="LR")[0], range(1, 9)), 1):
            assert_same_set(w, scale * best(values, 2, "LR"))


@pytest.mark.parametrize("function, mode", [(eigs, {}), (eigs, {"sigma": 3}), (eigs, {"sigma": 3j}), (solve, {})])
@pytest.mark.parametrize("form", [sp.csr_matrix, aslinearoperator])
def test_the_matrix_is_freed_without_the_collector(function, mode, form):
    a = planted()[0]
    watched = weakref.ref(a.data)
    gc.disable()
    try:
        function(form(a) if function is eigs else a, 2, **mode)
        del a
        assert watched() is None
    finally:
        gc.enable()


def test_another_thread_runs_and_ctrl_c_stops_the_solve():
    run(ENDLESS + """
threading.Thread(target=lambda: (running.wait(), os.kill(os.getpid(), signal.SIGINT))).start()
try:
    endless()
    sys.exit("it was not stopped")
except KeyboardInterrupt:
    pass
""" + FACTORIZE)


@pytest.mark.parametrize("form", ["a", "scipy.sparse.linalg.aslinearoperator(a)"])
def test_the_interpreter_may_exit_under_a_daemon_thread(form):
    run(ENDLESS + f"""
import scipy.sparse.linalg, time, types
class SlowToDelete:  # so that the solve asks for the GIL during the exit
    def __del__(self, sleep=time.sleep):
        sleep(0.5)
sys.modules["slow"] = types.ModuleType("slow")
sys.modules["slow"].held = SlowToDelete()
a = {form}
sys.setswitchinterval(0.005)
threading.Thread(target=endless, daemon=True).start()
running.wait()
""")


@pytest.mark.parametrize("first", [True, False])
def test_beside_mpi4py(first):
    pytest.importorskip("mpi4py")
    use = "from mpi4py import MPI; assert MPI.COMM_WORLD.allreduce(1) == 1\n"
    run((use if first else "") + FACTORIZE + use + FACTORIZE)


def test_after_the_end_of_mpi():
    pytest.importorskip("mpi4py")
    run("""
import anasaziable, numpy, pytest
from mpi4py import MPI
MPI.Finalize()
pytest.raises(RuntimeError, anasaziable.eigs, numpy.eye(9), 1).match("finalised")
""")


@needs_mpirun
def test_each_rank_solves_alone():
    pytest.importorskip("mpi4py")
    run(f"""
import anasaziable
from mpi4py import MPI
if MPI.COMM_WORLD.rank == 1:
    exec({FACTORIZE!r})
assert MPI.COMM_WORLD.allreduce(1) == 2
""", "mpirun", "-n", "2")


@needs_mpirun
def test_children_can_fork_and_start_mpirun():
    run(FACTORIZE + f"""
import multiprocessing, subprocess
child = multiprocessing.get_context("fork").Process(target=exec, args=({FACTORIZE!r}, {{}}))
child.start()
child.join()
assert child.exitcode == 0
subprocess.run(["mpirun", "-n", "1", "true"], check=True)
""")
