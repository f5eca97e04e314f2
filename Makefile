# Every target but `bench` needs only a Rust toolchain.

HERMITE := cargo run --locked --quiet --
# The paper's tests: all, or those whose names contain a word of CASES.
PAPER = HERMITE_MUST_MATCH=1 cargo test --locked --test paper -- $(CASES)

.PHONY: help figures test test-all golden check-reference check-reference-sample review lint bench check-install

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-23s %s\n", $$1, $$2 }' Makefile

figures: ## Judge every case, draw the figures and write the report, in figures/
	cargo build --locked
	$(HERMITE) figures

test: ## Run the paper's cases, and every other test or a sample of it
	cargo test --locked

test-all: ## The same with the whole of each slow list and property, and a check of figures/
	cargo test --locked -- --include-ignored

golden: ## Write the tables that have drifted to golden/, from astro-float, for review with git diff; CASES filters
	INSTA_UPDATE=always INSTA_OUTPUT=none $(PAPER)

check-reference: ## Compare the golden tables with astro-float's; CASES filters
	HERMITE_KERNEL=reference INSTA_UPDATE=no $(PAPER)

check-reference-sample: ## The same for a few cases that between them use every method of a sweep but the equations
	$(MAKE) check-reference CASES='sec-1 rem-2.2 sec-4.2 lem-5.1 sec-6.1-other-rules sec-6.2'

review: ## Summarise how the tables have drifted from golden/; CASES filters
	-INSTA_UPDATE=new $(PAPER)
	$(HERMITE) review

lint: ## Check formatting, clippy's lints and the API documentation
	cargo fmt --all --check
	cargo clippy --locked --all-targets -- -D warnings
	cargo clippy --locked -p hermite-verify --no-default-features -- -D warnings
	RUSTDOCFLAGS='-D warnings' cargo doc --locked --no-deps --no-default-features
	@if $(HAS_MPFR); then cargo clippy --locked --features mpfr --bench kernel -- -D warnings; \
	else echo 'MPFR is not installed, so benches/kernel was not linted.'; fi

bench: ## Measure speed beside MPFR, mpmath, PARI and voles; PARTS picks among those of benches/kernel
	@$(HAS_MPFR) || { echo 'This needs MPFR: apt install libmpfr-dev, or brew install mpfr.'; exit 1; }
	@python3 -c 'import gmpy2, mpmath, scipy, voles' || { echo 'This needs: pip install mpmath gmpy2 scipy voles'; exit 1; }
	cargo bench --locked --features mpfr --bench equations
	cargo bench --locked --features mpfr --bench integrate
	cargo bench --locked --features mpfr --bench kernel -- $(PARTS)

check-install: ## Install from git, from the packaged crate and with pip, and run each in an empty folder
	sh .ci/check-install

HAS_MPFR := echo '\#include <mpfr.h>' | $(CC) -E - >/dev/null 2>&1
