BIN := .venv/bin

.PHONY: demo serve test differential properties docs mutation lint schemas setup
.PHONY: bench bench-intake bench-report bench-review bench-service

# Otrente's reinforced column fails at erection and the shed has five faults, so the demo succeeds when nbrcheck exits with 1.
demo: setup
	@mkdir -p build
	@scripts/with-libraries $(BIN)/nbrcheck check examples/otrente.json --pdf build/otrente.pdf || test $$? -eq 1
	@scripts/with-libraries $(BIN)/nbrcheck check examples/shed.json --pdf build/shed.pdf || test $$? -eq 1

serve: setup
	scripts/with-libraries $(BIN)/nbrcheck serve

# Three processes fill two cores, since the tests of the service mostly wait.
test:
	@scripts/setup --for-tests
	scripts/with-libraries $(BIN)/python -m pytest --numprocesses 3 --dist worksteal

differential: setup
	NBRCHECK_TEST_SEEDS=2000 $(BIN)/python -m pytest -s tests/proof/test_differential.py

properties: setup
	NBRCHECK_TEST_SEEDS=300 $(BIN)/python -m pytest --numprocesses 2 tests/proof/test_properties.py tests/proof/test_equilibrium.py

mutation: setup
	$(BIN)/python -m tests.mutation $(ARGS)

docs: setup
	$(BIN)/python -m tests.proof.pages

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: setup
	$(BIN)/python -m benchmarks.run $(ARGS)

bench-intake: setup
	$(BIN)/python -m benchmarks.intake

bench-report: setup
	scripts/with-libraries $(BIN)/python -m benchmarks.report $(ARGS)

bench-review: setup
	$(BIN)/python -m benchmarks.advice
	$(BIN)/python -m benchmarks.studies

bench-service:
	@scripts/setup --for-tests
	$(BIN)/python -m benchmarks.service

schemas: setup
	for name in submission result advice diff sweep span-table; do \
		$(BIN)/nbrcheck schema $$name --output schemas/$$name.schema.json || exit; \
	done

setup:
	@scripts/setup
