"""Break the installation for the processes that a test starts."""

import os


def break_libraries(monkeypatch, folder, *libraries):
    for library in libraries:
        _put_first(monkeypatch, folder, library, f"raise ImportError('DLL load failed while importing {library}')")


def break_compiling(monkeypatch, folder):
    """As on a first start, but the compiler dies without a word."""
    code = (
        "import os, pathlib, sys, platformdirs\n"
        f"platformdirs.user_cache_path = lambda *_: pathlib.Path({str(folder / 'cache')!r})\n"
        "if 'lrp_core.solver.search.compiler' in sys.orig_argv: os._exit(9)\n"
    )
    _put_first(monkeypatch, folder, "sitecustomize", code)


def _put_first(monkeypatch, folder, module, code):
    (folder / "broken").mkdir(exist_ok=True)
    (folder / "broken" / f"{module}.py").write_text(code, encoding="utf-8")
    monkeypatch.setenv("PYTHONPATH", str(folder / "broken"), prepend=os.pathsep)
