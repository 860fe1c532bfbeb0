PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin

.PHONY: run test lint messages lock

run: .venv/installed  ## Load the demo, assess it and serve it
	$(BIN)/manzua demo --port $(PORT)

test: .venv/installed-dev  ## Run the tests; DATABASE_URL and REDIS_URL choose the servers
	$(BIN)/pytest $(ARGS)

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

CATALOGUE := monitoring/locale/pt_BR/LC_MESSAGES/django
COMPILE := $(BIN)/uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-annotate \
	--custom-compile-command "make lock"

.venv/installed: requirements.txt pyproject.toml
	@$(PYTHON) -c "import sys; sys.version_info >= (3, 11) or sys.exit('Manzuá needs Python 3.11+: make PYTHON=python3.11')"
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --requirement requirements.txt
	$(BIN)/pip install --quiet --no-deps --editable .
	touch $@

.venv/installed-dev: .venv/installed requirements-dev.txt
	$(BIN)/pip install --quiet --requirement requirements-dev.txt
	touch $@
