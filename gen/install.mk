# make install     copies lfagen, liblfa, the spec library and the manual to $(DESTDIR)$(PREFIX)
# make uninstall   removes exactly those files
# make deb         builds a Debian package in $(BUILD)
#
# lfagen finds its files from its own place (gen/home.c), so the layout below PREFIX is fixed.

PREFIX ?= /usr/local
MAINTAINER ?= The lfagen authors
quoted = '$(subst ','\'',$(1))'
ROOT = $(call quoted,$(DESTDIR)$(PREFIX))

# Each as SOURCE=TARGET, with the target below PREFIX.
INSTALLED_PROGRAMS = $(BUILD)/lfagen=bin/lfagen
INSTALLED_DATA = $(BUILD)/liblfa.a=lib/liblfa.a $(BUILD)/liblfa.so.0=lib/liblfa.so.0 \
  runtime/lfa.h=include/lfa.h $(BUILD)/lfa.pc=lib/pkgconfig/lfa.pc \
  docs/lfagen.1=share/man/man1/lfagen.1 \
  $(foreach f,$(wildcard specs/*.spec specs/*/*.spec),$(f)=share/lfagen/$(f)) \
  $(foreach f,README.md LICENSE $(wildcard docs/*.md docs/*.svg docs/*/*),$(f)=share/doc/lfagen/$(f))

.PHONY: install uninstall deb

# The paths are relative to the file, so that a staged or moved tree works too.
$(BUILD)/lfa.pc: gen/install.mk Makefile runtime/lfa.h
	@mkdir -p $(@D)
	@printf '%s\n' 'prefix=$${pcfiledir}/../..' '' 'Name: lfa' \
	  'Description: Runs the reports of a kernel that lfagen generated' 'Version: $(VERSION)' \
	  'Cflags: -I$${prefix}/include' 'Libs: -L$${prefix}/lib -llfa -lm' \
	  'Libs.private: $(RUNTIME_LIBS)' >$@

# $(call copy,MODE,PAIRS,ROOT)
copy = set -e; for pair in $(2); do install -D -m $(1) "$${pair%=*}" $(3)/"$${pair\#\#*=}"; done
define install_below
	@$(call copy,755,$(INSTALLED_PROGRAMS),$(1))
	@$(call copy,644,$(INSTALLED_DATA),$(1))
	@ln -sf liblfa.so.0 $(1)/lib/liblfa.so
endef

install deb: $(BUILD)/lfagen $(BUILD)/liblfa.a $(BUILD)/liblfa.so.0 $(BUILD)/lfa.pc

# The loader's cache is renewed only by root, and only for the system's own folders.
install:
	$(call install_below,$(ROOT))
	@case $(ROOT) in /usr | /usr/local) [ "$$(id -u)" != 0 ] || ldconfig ;; esac
	@echo Installed lfagen in $(ROOT)

uninstall:
	@set -e; for pair in $(INSTALLED_PROGRAMS) $(INSTALLED_DATA) =lib/liblfa.so; do \
	  rm -f $(ROOT)/"$${pair##*=}"; done
	@set -e; for folder in $(ROOT)/share/lfagen $(ROOT)/share/doc/lfagen; do \
	  [ ! -d "$$folder" ] || find "$$folder" -type d -empty -delete; done
	@echo Removed lfagen from $(ROOT)

# It depends on the libraries that lfagen loads, and on what an analyzer needs to build: those of
# the packages in .ci/packages that this release has, but for the two that only lfagen links.
STAGE = $(BUILD)/deb/debian/lfagen
PACKAGE ?= $(BUILD)
ANALYZER_PACKAGES = $(filter-out libtcc-dev libutf8proc-dev,$(shell sed -n 's/^build //p' .ci/packages))

deb:
	@.ci/install package
	@$(RM) -r $(BUILD)/deb
	$(call install_below,$(STAGE)/usr)
	@strip --strip-unneeded $(STAGE)/usr/bin/lfagen $(STAGE)/usr/lib/liblfa.so.0
	@strip --strip-debug $(STAGE)/usr/lib/liblfa.a
	@gzip -9n $(STAGE)/usr/share/man/man1/lfagen.1
	@install -m 644 LICENSE $(STAGE)/usr/share/doc/lfagen/copyright
	@install -d -m 755 $(STAGE)/DEBIAN
	@echo 'activate-noawait ldconfig' >$(STAGE)/DEBIAN/triggers
	@printf 'Source: lfagen\n\nPackage: lfagen\nArchitecture: any\n' >$(BUILD)/deb/debian/control
	@set -e; \
	depends=$$(cd $(BUILD)/deb && \
	  dpkg-shlibdeps -O --warnings=0 debian/lfagen/usr/bin/lfagen debian/lfagen/usr/lib/liblfa.so.0); \
	for package in $(ANALYZER_PACKAGES); do \
	  if dpkg-query -W -f '$${Status}' $$package 2>/dev/null | grep -q 'ok installed'; then \
	    depends="$$depends, $$package"; fi; done; \
	printf '%s\n' 'Package: lfagen' 'Version: $(VERSION)' \
	  "Architecture: $$(dpkg --print-architecture)" $(call quoted,Maintainer: $(MAINTAINER)) \
	  "Installed-Size: $$(du -sk $(STAGE)/usr | cut -f1)" "Depends: $${depends#*=}" \
	  'Recommends: gnuplot-nox | gnuplot' 'Suggests: pkg-config' 'Section: math' 'Priority: optional' \
	  'Description: local Fourier analysis with proved results' \
	  ' Derives the stencils and Fourier symbols of a discretisation from a short' \
	  ' spec, writes them as a C kernel, and computes convergence rates and' \
	  ' constants exactly. The package also holds the runtime library, liblfa.' \
	  >$(STAGE)/DEBIAN/control
	@chmod -R u=rwX,go=rX $(STAGE)
	dpkg-deb --root-owner-group $(DEB_FLAGS) --build $(STAGE) $(call quoted,$(PACKAGE))

# The tests install these, and must not build them at the same time.
check: $(BUILD)/lfa.pc

# The example includes a generated header, so it is checked apart from the other C files.
lint: $(BUILD)/example.tidy
$(BUILD)/example.tidy: $(wildcard docs/examples/*) $(BUILD)/lfagen .clang-tidy
	clang-format --dry-run -Werror docs/examples/multigrid.c
	$(BUILD)/lfagen docs/examples/poisson.spec --out $(BUILD)/example >/dev/null
	clang-tidy --quiet docs/examples/multigrid.c -- -std=c99 -Iruntime -isystem $(BUILD)/example/poisson \
	  >$@.log 2>&1 || { cat $@.log; false; }
	@touch $@
