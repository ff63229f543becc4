PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

# The dashboard, signals, a cluster, the wheel, the manual's commands, the released surface and the large example.
SLOW := tests/pages tests/browser tests/cli/test_dashboard.py tests/work/test_stopping.py \
	tests/studies/test_cluster.py tests/test_wheel.py tests/test_docs.py \
	tests/test_released_surface.py tests/planning/test_large_example.py

# Tests and benchmarks start many processes, and with this set each would compile the source again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run install test test-slow lint benchmark messages

run: $(VENV)/.runtime
	$(BIN)/python -m core dashboard $(ARGS)

install: $(VENV)/.development

test: $(VENV)/.development
	$(BIN)/python -m pytest -n auto --dist worksteal $(addprefix --ignore=,$(SLOW)) $(ARGS)

test-slow: $(VENV)/.development
	$(BIN)/python -m pytest -n auto --dist worksteal $(SLOW) $(ARGS)

lint: $(VENV)/.development
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

benchmark: $(VENV)/.development
	$(BIN)/python -m tests.benchmarks $(ARGS)

messages: $(VENV)/.development
	$(BIN)/python -m tests.messages

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.runtime: requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet -r requirements.txt
	touch $@

# Compiling every installed module would be half of the time, and most are never imported.
$(VENV)/.development: requirements.txt requirements-dev.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-compile -r requirements-dev.txt
	touch $@
