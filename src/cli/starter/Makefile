PYTHON ?= python3
# The command if it is on the path, or else the one that pip installed for that Python.
HERMITE ?= $(if $(shell command -v hermite),hermite,$(PYTHON) -m hermite_verify)
# The files that study.py writes, inside this folder.
TABLE = errors.csv
DRAW = $(HERMITE) figures --to svg,pdf,pgf --width 8.5cm
EXPORT = $(HERMITE) export --out tables --width 8.5cm

.PHONY: verify figures tables check missing
.PRECIOUS: $(TABLE) .study.cksum
.NOTPARALLEL:

# Judge the claims, and compare the tables with golden/. If they have moved on purpose, run
# `hermite review` and then `hermite accept`.
verify: $(TABLE)
	$(HERMITE) verify --golden golden

figures: $(TABLE)
	$(DRAW)

tables: $(TABLE)
	$(EXPORT)

# For CI. The figures and tables are checked against the committed errors, and the script's new
# errors only against golden/: their last digits may differ from machine to machine.
check:
	$(if $(wildcard figures),$(DRAW) --check)
	$(if $(wildcard tables),$(EXPORT) --check)
	@$(RUN_IN_COPY); $(HERMITE) verify "$$copy/cases" --golden golden

# A file is replaced only if .study.cksum shows that the script wrote it.
$(TABLE): .study.cksum ;
.study.cksum: study.py $(if $(filter-out $(wildcard $(TABLE)),$(TABLE)),missing)
	@$(RUN_IN_COPY); \
	IFS=$$(printf '\n\r'); set -f; \
	made=$$(cd "$$copy"; { ls $(TABLE); find . -type f -newer ../.copied ! -name '*.pyc' | cut -c 3-; } | sort -u); \
	for file in $$made; do \
	  [ ! -s $$file ] || cmp -s $$file "$$copy/$$file" || grep -qsxF "$$(cksum $$file)" $@ || { \
	    echo "$$file is not as study.py last wrote it here, so it is kept. Move it away to have it"; \
	    echo "replaced, or keep it with 'touch $@'. The new one is $$copy/$$file."; \
	    trap - EXIT; exit 1; } >&2; \
	done; \
	trap '' HUP INT TERM; \
	for file in $$made; do mkdir -p "$$(dirname $$file)"; cp "$$copy/$$file" $$file; done; \
	cksum $$made > $@

# The script runs in a copy of this folder without its hidden files, so that a failure or Ctrl-C
# harms nothing here. Links stand in for the folder's neighbours.
RUN_IN_COPY = $(if $(filter /% ../%,$(TABLE)),$(error TABLE must be inside this folder)) \
	set -e; top=$$(mktemp -d); trap 'rm -rf "$$top"' EXIT; trap 'exit 1' HUP INT TERM; \
	copy=$$top/.study; echo "Running study.py in $$copy"; mkdir "$$copy"; \
	ln -s "$(CURDIR)"/../* "$$top" || true; cp -pRL ./* "$$copy" || true; touch "$$top/.copied"; \
	(cd "$$copy"; rm -f $(TABLE); $(patsubst .%,"$(CURDIR)"/.%,$(PYTHON)) study.py; \
	for table in $(TABLE); do \
	  [ -f $$table ] || { echo "study.py did not write $$table, which TABLE names." >&2; exit 1; }; \
	done)
