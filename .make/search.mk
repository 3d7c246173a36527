# The search of good_partition: alone against the optimum, and its speed.

.PHONY: test-search

SEARCH_ONLY := $(BUILD)/search/set_partitions.$(SUFFIX)

test-search: ## Hold the search alone against the optimum; takes PROBLEMS and EFFORT
	$(call VARIANT,search) all CPPFLAGS=-DSET_PARTITIONS_SEARCH_ONLY
	@$(TCLSH) tests/all.tcl $(SEARCH_ONLY) 'search/*'

bench: $(BUILD)/bench/moves.$(SUFFIX)
