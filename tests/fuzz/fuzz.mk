# make fuzz   runs libFuzzer on the compiler, from bytes to C text, under ASan and UBSan. It starts
#             from seeds/ and specs/, with a fixed seed. FUZZ_FLAGS='-runs=-1 -seed=0' goes on until
#             a fault; an input that fails is left in build/fuzz/.

FUZZ_BUILD = build/fuzz
FUZZ_RUNS ?= 10000
FUZZ_CFLAGS = -O1 -g -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all

.PHONY: fuzz
fuzz:
	@$(MAKE) --no-print-directory -s -j$(JOBS) BUILD=$(FUZZ_BUILD) CC=clang WARNINGS= \
	  ALL_CFLAGS='$(LANGUAGE) $(CPPFLAGS) $(FUZZ_CFLAGS)' $(FUZZ_BUILD)/fuzz-spec
	@$(RM) -r $(FUZZ_BUILD)/corpus
	@mkdir $(FUZZ_BUILD)/corpus
	cd $(FUZZ_BUILD) && ./fuzz-spec -seed=1 -runs=$(FUZZ_RUNS) -max_len=2000 -timeout=60 \
	  -mutate_depth=2 -verbosity=0 -print_funcs=0 -print_final_stats=1 \
	  -dict="$(CURDIR)/tests/fuzz/spec.dict" $(FUZZ_FLAGS) \
	  corpus "$(CURDIR)/tests/fuzz/seeds" "$(CURDIR)/specs"

$(BUILD)/fuzz-spec: $(call objects,$(call sources,tests/fuzz) $(call sources,runtime/base)) \
                    $(GEN_OBJECTS)
	$(CC) -fsanitize=address,undefined,fuzzer $(LDFLAGS) -o $@ $^ $(GEN_LIBS) \
	  $(filter-out -fopenmp,$(RUNTIME_LIBS))
