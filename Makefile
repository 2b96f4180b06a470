# make         builds ./lfagen and liblfa, and installs nothing
# make run     installs the packages that are missing, and analyses SPEC
# make test    installs the packages that are missing, and runs the tests
# make bench   measures the speed targets; BENCH=word picks some
# make lint    checks the layout of all C code, and runs clang-tidy on it

BUILD ?= build
CFLAGS ?= -O2 -g
SPEC ?= specs/p2.spec
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
VERSION := $(shell sed -n 's/.*LFA_VERSION "\(.*\)"/\1/p' runtime/lfa.h)

LANGUAGE = -std=c11 -D_DEFAULT_SOURCE -I.
WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
ALL_CFLAGS = $(LANGUAGE) -fopenmp -fPIC -fvisibility=hidden $(CPPFLAGS) $(CFLAGS)
# FLINT 3 holds Arb and Calcium.
ARB_LIBS := $(shell $(CC) $(CPPFLAGS) -E -include flint/arb.h -x c /dev/null >/dev/null 2>&1 || \
              echo -lcalcium -lflint-arb)
RUNTIME_LIBS = $(ARB_LIBS) -lflint -lmpfr -lgmp -ljansson -llapacke -lm -pthread -fopenmp
GEN_LIBS = -ltcc -ldl -lutf8proc
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -o $@

sources = $(sort $(wildcard $(1)/*.c $(1)/*/*.c $(1)/*/*/*.c))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
RUNTIME_OBJECTS = $(call objects,$(call sources,runtime))
GEN_OBJECTS = $(call objects,$(filter-out gen/main.c,$(call sources,gen)))
SUPPORT_OBJECTS = $(call objects,$(call sources,tests/support))
TEST_OBJECTS = $(call objects,$(foreach d,gen runtime command,$(call sources,tests/$(d))))
BENCH_OBJECTS = $(call objects,$(call sources,tests/bench))
# A tenth of the analyzer's usual search in each function keeps CI within its time.
TIDY_FLAGS = -Xclang -analyzer-config -Xclang max-nodes=22500
C_FILES = $(sort $(shell find gen runtime tests -name '*.[ch]'))

.PHONY: all run test check bench lint clean
.DELETE_ON_ERROR:
all: lfagen $(BUILD)/liblfa.a $(BUILD)/liblfa.so

include $(wildcard gen/*.mk tests/*/*.mk)

lfagen: $(BUILD)/lfagen
	cp -f $< $@

$(BUILD)/lfagen: $(BUILD)/gen/main.o $(GEN_OBJECTS) $(BUILD)/liblfa.a
	$(LINK) $^ $(GEN_LIBS) $(RUNTIME_LIBS)

$(BUILD)/liblfa.a: $(RUNTIME_OBJECTS)
	$(RM) $@
	$(AR) rcs $@ $^

$(BUILD)/liblfa.so.0: $(RUNTIME_OBJECTS) runtime/lfa.map
	$(LINK) -shared -Wl,-soname,$(@F),--version-script=runtime/lfa.map $(RUNTIME_OBJECTS) $(RUNTIME_LIBS)

$(BUILD)/liblfa.so: $(BUILD)/liblfa.so.0
	ln -sf $(<F) $@

$(BUILD)/run-tests: $(TEST_OBJECTS) $(SUPPORT_OBJECTS) $(GEN_OBJECTS) $(BUILD)/liblfa.a
	$(LINK) $^ -lcriterion $(GEN_LIBS) $(RUNTIME_LIBS)

$(BUILD)/run-bench: $(BENCH_OBJECTS) $(BUILD)/tests/support/process.o $(GEN_OBJECTS) $(BUILD)/liblfa.a
	$(LINK) $^ $(GEN_LIBS) $(RUNTIME_LIBS)


$(TEST_OBJECTS) $(SUPPORT_OBJECTS): WARNINGS = -Wall -Wextra

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) $(WARNINGS) $(WERROR) -MMD -MP -c -o $@ $<

run:
	@.ci/install build run
	@$(MAKE) --no-print-directory -s -j$(JOBS) all
	./lfagen "$(SPEC)"

test:
	@.ci/install build run test
	@$(MAKE) --no-print-directory -s -j$(JOBS) all check

# The tests, with no look at the packages. TESTS='command/*' picks some.
# Some run make themselves, which must not inherit these flags.
check: $(BUILD)/run-tests $(BUILD)/lfagen $(BUILD)/liblfa.so
	MAKEFLAGS= $(BUILD)/run-tests $(if $(TESTS),--filter '$(TESTS)')

bench:
	@.ci/install build bench
	@$(MAKE) --no-print-directory -s -j$(JOBS) all $(BUILD)/run-bench
	$(BUILD)/run-bench $(BENCH)

lint: $(patsubst %.c,$(BUILD)/%.tidy,$(filter %.c,$(C_FILES)))
	clang-format --dry-run -Werror $(C_FILES)

$(BUILD)/%.tidy: %.c $(filter %.h,$(C_FILES)) .clang-tidy
	@mkdir -p $(@D)
	clang-tidy --quiet $< -- $(LANGUAGE) $(TIDY_FLAGS) >$@.log 2>&1 || { cat $@.log; false; }
	@touch $@

clean:
	$(RM) -r $(BUILD) lfagen

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
