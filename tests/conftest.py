import gc
import os
import signal

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ["MECHWRIGHT_CURE_TIME"] = "0"  # a test that wants a cure asks for it

import pytest
from hypothesis import HealthCheck, settings
from support import example

from mechwright.app import build
from mechwright.app.building.locks import locked

gc.set_threshold(50_000)  # as the command line does
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it, and so would its children
settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=25, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

LARGE_DEVICES = (
    "coupled-orthosis",
    "displacement-cam-balancer",
    "variable-stiffness-elbow",
    "geared-clutch",
    "toggle-caliper",
)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Where a test runs once for each kind or example, its runs on the large devices are `long`."""
    for item in items:
        if any(device in item.name.partition("[")[2] for device in LARGE_DEVICES):
            item.add_marker(pytest.mark.long)


@pytest.fixture(scope="session", autouse=True)
def _no_solid_models():
    """Builds solve no solids, here or in a subprocess: those checks, and `assembly.rated`, are then not evaluated."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MECHWRIGHT_SOLIDS", "skip")
        yield


@pytest.fixture
def solid_models(monkeypatch):
    """A test that asks for this has its builds solve their solids, as a user's do."""
    monkeypatch.delenv("MECHWRIGHT_SOLIDS")


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """built("planetary") is the folder of that example's whole build. It is made once for all workers: only read it."""
    base = tmp_path_factory.getbasetemp()
    shared = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "built"

    def folder(name):
        output = shared / name / "output"
        output.mkdir(parents=True, exist_ok=True)
        with locked(output.parent):
            if not any(output.glob(f"{name}*")):
                build(example(name), output)
        assert (output / name).is_dir(), f"{name} did not pass: see {output}"
        return output / name

    return folder


@pytest.fixture(scope="module")
def browser():
    from browsing import CHROMIUM, chromium

    if not CHROMIUM:
        pytest.skip("the browser tests need chromium on PATH")
    with chromium() as running:
        yield running
