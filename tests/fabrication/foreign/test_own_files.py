import pytest

from mechwright.app import verify


@pytest.mark.parametrize("name", ["gear-pair", "planetary", "rack"])
@pytest.mark.long
def test_every_file_that_a_build_writes_verifies_clean(built, name):
    files = [path for path in built(name).rglob("*") if path.suffix in (".dxf", ".step", ".stl")]
    assert len(files) > 5
    for path in files:
        design = verify(path).design
        assert design.status == "pass", (path, [c.text for c in design.checks.values() if c.status in ("warn", "fail")])
