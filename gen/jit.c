#include "gen/jit.h"

#include <libtcc.h>
#include <math.h>
#include <string.h>
#include <sys/mman.h>

typedef struct {
  void *start;
  size_t size;
} mapping;

static void unmap(void *object) {
  const mapping *code = object;
  if (code->size)
    munmap(code->start, code->size);
}

static void record_error(void *context, const char *message) {
  lfa_fail(context, LFA_ERROR_INTERNAL, "the generated kernel does not compile: %s", message);
}

static void add_library(TCCState *compiler) {
  tcc_add_symbol(compiler, "cos", (const void *)cos);
  tcc_add_symbol(compiler, "sin", (const void *)sin);
  tcc_add_symbol(compiler, "fabs", (const void *)fabs);
  tcc_add_symbol(compiler, "nan", (const void *)nan);
  tcc_add_symbol(compiler, "memset", (const void *)memset);
  tcc_add_symbol(compiler, "memcpy", (const void *)memcpy);
  tcc_add_symbol(compiler, "memmove", (const void *)memmove);
}

/* Into pages of our own, so that the compiler's state can go and the heap stays unexecutable. */
static bool relocate(lfa_context *context, TCCState *compiler) {
  const int size = tcc_relocate(compiler, NULL);
  if (size <= 0)
    return false;
  void *start =
      mmap(NULL, (size_t)size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED)
    return lfa_fail(context, LFA_ERROR_SYSTEM, "no memory for the kernel's %d bytes", size);
  mapping *code = lfa_allocate_with(context, sizeof *code, unmap);
  *code = (mapping){start, (size_t)size};
  return tcc_relocate(compiler, start) == 0;
}

const lfa_kernel *gen_load(lfa_context *context, const gen_kernel_text *text) {
  TCCState *compiler = tcc_new();
  const lfa_kernel *kernel = NULL;
  if (compiler) {
    tcc_set_error_func(compiler, context, record_error);
    tcc_set_options(compiler, "-nostdlib -nostdinc -Wall -Wunsupported -Werror");
    tcc_set_output_type(compiler, TCC_OUTPUT_MEMORY);
    add_library(compiler);
    if (tcc_compile_string(compiler, text->freestanding) == 0 && relocate(context, compiler))
      kernel = tcc_get_symbol(compiler, lfa_format(context, "%s_kernel", text->prefix));
    tcc_delete(compiler);
  }
  if (!kernel)
    lfa_fail(context, LFA_ERROR_INTERNAL, "libtcc could not load the generated kernel");
  else if (kernel->version != LFA_KERNEL_VERSION)
    lfa_fail(context, LFA_ERROR_INTERNAL,
             "the kernel's interface has version %d, but lfagen's has %d", kernel->version,
             LFA_KERNEL_VERSION);
  return lfa_error(context) ? NULL : kernel;
}
