# Installing and packaging.

.PHONY: install uninstall amalgamation dist

INSTALLED := $(DESTDIR)$(PREFIX)/lib/set_partitions.$(SUFFIX)

install: $(EXTENSION) ## Copy the extension to PREFIX/lib, under DESTDIR if given
	mkdir -p '$(DESTDIR)$(PREFIX)/lib'
	install -m 755 $(EXTENSION) '$(INSTALLED)'

uninstall: ## Remove what install copied
	rm -f '$(INSTALLED)'

amalgamation: $(BUILD)/set_partitions.c $(BUILD)/set_partitions.h ## Write one .c and one .h

$(BUILD)/set_partitions.c: .make/amalgamate.awk $(SOURCES) $(HEADERS) package.json
	@mkdir -p $(@D)
	@awk -v version='$(VERSION)' -f .make/amalgamate.awk $(SOURCES) > $@

$(BUILD)/set_partitions.h: ext/set_partitions.h
	@mkdir -p $(@D)
	@cp $< $@

# The files are named, not asked of git, so that a tarball can make itself again.
RELEASE  := set_partitions-$(VERSION)
RELEASED := Makefile README.md package.json pyproject.toml setup.py MANIFEST.in \
            .ci .make .clang-format .clang-tidy .flake8 .gitignore core docs ext sql tests
# What installing and testing leave among the sources.
UNRELEASED := node_modules __pycache__ *.egg-info *.so *.dylib *.dll

dist: ## Write build/set_partitions-VERSION.tar.gz
	@rm -rf $(BUILD)/$(RELEASE) && mkdir -p $(BUILD)/$(RELEASE)
	@tar $(UNRELEASED:%=--exclude '%') -cf $(BUILD)/$(RELEASE).tar $(RELEASED)
	@tar -C $(BUILD)/$(RELEASE) -xf $(BUILD)/$(RELEASE).tar
	tar -C $(BUILD) -czf $(BUILD)/$(RELEASE).tar.gz $(RELEASE)
	@rm -rf $(BUILD)/$(RELEASE) $(BUILD)/$(RELEASE).tar
