# The page: SQLite and the extension as WebAssembly. See docs/playground.md.

.PHONY: setup-web web playground test-web lint-web

WEB  := ext/bindings/web
SITE := $(BUILD)/web
WASM := $(BUILD)/wasm
EMCC := emcc
PORT := 8000

WEB_TOOLS   := $(WEB)/node_modules/.package-lock.json
WEB_SOURCES := $(wildcard $(addprefix $(WEB)/,engine/* job/* page/* sheet/* split/* sql/* tools/*))
WEB_NODE     = cd $(WEB) && SITE='$(abspath $(SITE))' PATH="$$PWD/node_modules/.bin:$$PATH" \
  node --import tsx

# SQLite 3.52.0, from the npm package that tests/hosts takes it from.
WEB_SQLITE_PACKAGE := 6.0.1
WEB_SQLITE         := $(BUILD)/hosts/3.52.0
WEB_SQLITE_FETCH   := set -e; . tests/hosts/sources.sh; \
  fetch_sqlite $(WEB_SQLITE_PACKAGE) $(WEB_SQLITE)
WEB_SQLITE_FLAGS   := -O2 -w -DSQLITE_OS_OTHER -DSQLITE_TEMP_STORE=3 \
  -DSQLITE_THREADSAFE=0 -DSQLITE_DQS=0 -DSQLITE_ENABLE_MATH_FUNCTIONS \
  $(addprefix -DSQLITE_OMIT_,DEPRECATED LOAD_EXTENSION LOCALTIME SHARED_CACHE UTF16 WAL)

# WebAssembly has no 128-bit product, and the compiler's is slower than our own.
WEB_EXTENSION_FLAGS := -std=c11 -ffp-contract=off -O3 -msimd128 -U__SIZEOF_INT128__ \
  -DSQLITE_CORE -I. -I$(WEB_SQLITE)

setup-web: ## Install what is missing to build and test the page
	@EMCC='$(EMCC)' sh .make/setup-web.sh $(WEB)
	@$(WEB_SQLITE_FETCH)

ifneq ($(filter setup-web,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

$(WEB_TOOLS): $(WEB)/package-lock.json
	@echo "The page's tools are missing or out of date. Run: make setup-web" >&2; exit 1

$(WASM)/sqlite3.o: | $(WEB_TOOLS)
	@echo 'Compiling SQLite to WebAssembly, once' >&2
	@mkdir -p $(@D)
	@$(WEB_SQLITE_FETCH)
	@$(EMCC) $(WEB_SQLITE_FLAGS) -c -o $@ $(WEB_SQLITE)/sqlite3.c

# The module needs none of Emscripten's JavaScript. It exports the routines that
# engine/routines.ts declares.
$(WASM)/sqlite.wasm: $(WASM)/sqlite3.o $(BUILD)/set_partitions.c \
                     $(WEB)/engine/platform.c $(WEB)/engine/routines.ts
	@echo 'Compiling the extension to WebAssembly' >&2
	@mkdir -p $(@D)
	@$(EMCC) $(WEB_EXTENSION_FLAGS) -r -o $(WASM)/extension.o $(filter %.c,$^)
	@$(EMCC) -O1 --no-entry -sALLOW_MEMORY_GROWTH -sTOTAL_STACK=5MB -sWASM_BIGINT \
	  -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0 \
	  -sEXPORTED_FUNCTIONS=$$(sed -n 's/^  \([a-z0-9]*_[a-z0-9_]*\)(.*/_\1/p' \
	    $(WEB)/engine/routines.ts | paste -sd, -) \
	  -o $@ $(WASM)/sqlite3.o $(WASM)/extension.o

$(SITE)/index.html: $(WEB_SOURCES) $(wildcard sql sql/*.sql docs/*.md) $(WEB_TOOLS) \
                    $(WASM)/sqlite.wasm
	@$(WEB_NODE) tools/build.ts

web: $(SITE)/index.html ## Build the page, as the one file build/web/index.html
	@echo "Built $<" >&2

playground: web ## Serve the page on this machine, at PORT=8000
	@$(WEB_NODE) tools/serve.ts $(PORT)

test-web: export NATIVE := $(abspath $(EXTENSION))
test-web: export SQLITE3 := $(SQLITE3)
test-web: web $(EXTENSION) ## Try the page in browsers; or only TESTS='split sql'
	@$(WEB_NODE) --test --test-reporter=spec $(patsubst %,tests/%.test.ts,$(or $(TESTS),*))

lint-web: $(WEB_TOOLS) ## Run Prettier, tsc and ESLint on the page
	cd $(WEB) && npm run --silent lint

ALL_C += $(wildcard $(WEB)/engine/*.c)
lint: $(if $(wildcard $(WEB_TOOLS))$(filter true,$(CI)),lint-web)
bench: $(and $(filter web,$(or $(ONLY),web)),$(wildcard $(WEB_TOOLS)), \
         $(shell command -v $(EMCC)),web)
