BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
ALL_CFLAGS = -std=c11 -D_DEFAULT_SOURCE -I. $(CPPFLAGS) $(CFLAGS)
RUNTIME_LIBS = -lcalcium -lflint-arb -lflint -lmpfr -lgmp -ljansson -llapacke -lm -pthread
GEN_LIBS = -ltcc -ldl -lutf8proc

sources = $(sort $(wildcard $(1)/*.c $(1)/*/*.c))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
RUNTIME_OBJECTS = $(call objects,$(call sources,runtime))
GEN_OBJECTS = $(call objects,$(filter-out gen/main.c,$(call sources,gen)))
TEST_OBJECTS = $(call objects,$(foreach d,gen runtime support command,$(call sources,tests/$(d))))

.PHONY: all test clean
all: lfagen

-include gen/embed.mk

lfagen: $(BUILD)/gen/main.o $(GEN_OBJECTS) $(BUILD)/liblfa.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(GEN_LIBS) $(RUNTIME_LIBS)

$(BUILD)/liblfa.a: $(RUNTIME_OBJECTS)
	$(RM) $@
	$(AR) rcs $@ $^

$(BUILD)/run-tests: $(TEST_OBJECTS) $(GEN_OBJECTS) $(BUILD)/liblfa.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lcriterion $(GEN_LIBS) $(RUNTIME_LIBS)

$(TEST_OBJECTS): WARNINGS = -Wall -Wextra

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) $(WARNINGS) -MMD -MP -c -o $@ $<

test: $(BUILD)/run-tests
	$(BUILD)/run-tests

clean:
	$(RM) -r $(BUILD) lfagen

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
