# The prelude, the standard report, the kernel's interface and the templates, as arrays within the
# program. gen/embedded.h declares them.

EMBEDDED = gen_prelude_text=specs/prelude.spec gen_standard_text=specs/standard.spec \
  gen_interface_text=runtime/kernel.h gen_header_template=templates/header.h.in \
  gen_kernel_template=templates/kernel.c.in gen_routines_template=templates/routines.c.in \
  gen_analyzer_template=templates/analyzer.c.in gen_makefile_template=templates/Makefile.in
GEN_OBJECTS += $(BUILD)/gen/embedded.o

# What an analyzer links beside liblfa.a. A sanitized archive needs its sanitizers.
ANALYZER_LIBS = $(RUNTIME_LIBS) $(filter -fsanitize=%,$(CFLAGS))

$(BUILD)/gen/embedded.c: $(foreach e,$(EMBEDDED),$(lastword $(subst =, ,$(e)))) gen/embed.mk Makefile
	@mkdir -p $(@D)
	@{ echo '#include "gen/embedded.h"'; \
	  echo 'const char gen_analyzer_libraries[] = "$(strip $(ANALYZER_LIBS))";'; \
	  for e in $(EMBEDDED); do \
	    echo "const char $${e%=*}[] = {"; \
	    od -An -v -to1 "$${e#*=}" | sed "s/ \([0-7]*\)/'\\\\\1',/g"; \
	    echo '0};'; \
	  done; } >$@

$(BUILD)/gen/embedded.o: $(BUILD)/gen/embedded.c gen/embedded.h
	$(CC) $(ALL_CFLAGS) -c -o $@ $<
