PYTHON ?= python3
PORT ?= 8000
TEST_DATABASE_URL ?= postgres://postgres@127.0.0.1/postgres
TEST_REDIS_URL ?= redis://127.0.0.1:6379/0
BIN := .venv/bin
# Each process keeps to one thread, since there is already a process for each core.
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses auto --dist worksteal
LONG := slow or browser or faults

.PHONY: run test test-all lint messages lock

run: .venv/installed  ## Load the demo, assess it and serve it
	$(BIN)/manzua demo --port $(PORT)

test: .venv/installed-dev  ## Run the tests that need no service
	$(PYTEST) -m "not ($(LONG))" $(ARGS)

test-all: test  ## Then the long ones, and every test of a database again on PostgreSQL and Redis
	$(PYTEST) -m "slow or faults" --dist loadfile $(ARGS)
	DATABASE_URL=$(TEST_DATABASE_URL) REDIS_URL=$(TEST_REDIS_URL) $(PYTEST) -m "database and not slow" $(ARGS)

lint: .venv/installed-dev  ## Check style, types, imports and migrations
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	DATABASE_URL=sqlite://:memory: $(BIN)/manzua makemigrations --check --dry-run

messages: .venv/installed  ## Bring the Portuguese catalogue up to date; needs GNU gettext
	$(BIN)/manzua makemessages --locale pt_BR --no-location --no-obsolete --no-wrap --ignore tests --ignore benchmarks
	grep -v '^"POT-Creation-Date' $(CATALOGUE).po > $(CATALOGUE).tmp && mv $(CATALOGUE).tmp $(CATALOGUE).po
	msgfmt -o $(CATALOGUE).mo $(CATALOGUE).po

lock: .venv/installed-dev  ## Pin the dependencies of pyproject.toml
	$(COMPILE) --output-file requirements.txt
	$(COMPILE) --extra dev --constraint requirements.txt --output-file requirements-dev.txt

WRONG_PYTHON := Manzuá needs Python 3.11 to 3.14. Name one, as in: make PYTHON=python3.13
CATALOGUE := monitoring/locale/pt_BR/LC_MESSAGES/django
COMPILE := $(BIN)/uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-annotate \
	--custom-compile-command "make lock"

.venv/installed: requirements.txt pyproject.toml
	@$(PYTHON) -c "import sys; (3, 11) <= sys.version_info < (3, 15) or sys.exit('$(WRONG_PYTHON)')"
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --requirement requirements.txt
	$(BIN)/pip install --quiet --no-deps --editable .
	touch $@

.venv/installed-dev: .venv/installed requirements-dev.txt
	$(BIN)/pip install --quiet --requirement requirements-dev.txt
	touch $@
