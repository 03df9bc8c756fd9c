// Using Graphviz in a forked copy of this process, a worker, and never in another program.
//
// So Ctrl-C can end a long layout, a crash in Graphviz loses only the picture, its leaks go when
// the worker does, and its plug-ins and fonts are not loaded until a picture needs them. A worker
// has a copy of all that its parent had, does one job, sends back its result and ends.
#ifndef REPL_HOST_WORKER_H
#define REPL_HOST_WORKER_H

#include "core/base/interrupt.h"
#include "viz/graphviz/engine.h"

#include <sys/types.h>

// Appends its result and returns 0, or appends the reason for a failure and returns an exit status.
typedef int WorkerJob(void *context, GraphvizEngine *engine, Text *out);

typedef struct {
    pid_t process; // 0 if there is none
    int pipe;
} Worker;

// How many workers can keep the processors busy.
size_t worker_useful_count(void);

// These two return what the job does. They append to `error` unless that is 0.
int worker_start(Worker *worker, WorkerJob *job, void *context, Text *error);
// Waits for the result, and ends the worker.
int worker_finish(Worker *worker, const Interrupt *interrupt, Text *out, Text *error);
// Ends the worker, if there is one.
void worker_stop(Worker *worker);

// Draws one picture in a worker. DOT needs no layout. Returns false after appending to `error`.
bool worker_draw(const Text *dot, Format format, const Interrupt *interrupt, Text *out,
                 Text *error);

#endif
