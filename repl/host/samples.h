// The sample programs, which are found from the place of the running program: beside the build
// folder in a source tree, or in ../share/lazyheap once installed.
#ifndef REPL_HOST_SAMPLES_H
#define REPL_HOST_SAMPLES_H

#include "core/base/memory.h"

typedef VEC(char *) Names;

// Says how the program was started: its argv[0], which must last.
void samples_set_program(const char *name);

// The names of all samples, such as `append` and `bench/huffman`, in order.
Names samples_list(void);
void names_free(Names *names);

// The path of the sample of that name, or NULL. The caller frees it.
char *samples_find(const char *name);

#endif
