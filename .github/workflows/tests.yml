name: tests

on: [push, pull_request]

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  tests:
    name: ${{ matrix.system }}, Python ${{ matrix.python }}
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.11", "3.13"]
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
          cache: pip
          cache-dependency-path: pyproject.toml
      - run: python -m pip install nox
      - name: Install from a wheel, start a project and build bffi
        run: nox -s "install(source='wheel')"
      - name: Run the tests
        # The public data of ../shared is not here, so the tests that read it are skipped. With CI set they would fail.
        run: env -u CI nox -s tests
        env:
          # For the files that the tests themselves write. The step above runs in the system's own encoding.
          PYTHONUTF8: "1"
      - name: Build bffi, to compare it between the systems
        run: nox -s build -- --no-docs --out dist/bffi
      - uses: actions/upload-artifact@v4
        with:
          name: checksums-${{ matrix.system }}-${{ matrix.python }}
          path: dist/bffi/SHA256SUMS
          if-no-files-found: error

  same-bytes:
    name: Every system built the same bytes
    needs: tests
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: checksums-*
      - run: diff --from-file checksums-ubuntu-latest-3.11/SHA256SUMS checksums-*/SHA256SUMS
