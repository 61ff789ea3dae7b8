import os

import pytest


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def sanitizer_folder(tmp_path_factory):
    """Where a program built with sanitizers leaves their reports."""
    folder = tmp_path_factory.mktemp("sanitizers")
    with pytest.MonkeyPatch.context() as patch:
        for name in ("ASAN_OPTIONS", "UBSAN_OPTIONS", "TSAN_OPTIONS"):
            patch.setenv(name, f"{os.environ.get(name, '')}:log_path='{folder}/report'")
        yield folder


@pytest.fixture(autouse=True)
def no_sanitizer_report(sanitizer_folder):
    """A report fails the test, whatever it expects of the program's status and output."""
    yield
    reports = []
    for path in sanitizer_folder.iterdir():
        reports.append(path.read_text(errors="replace"))
        path.unlink()
    if reports:
        pytest.fail("\n".join(reports), pytrace=False)
