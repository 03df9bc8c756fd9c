#include "repl/host/render.h"

#include "core/base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    PICTURES_PER_WORKER = 200, // bounds what Graphviz can leak
    POLL_MILLISECONDS = 50,
    WORKER_SOCKET = 3,
    DESCRIPTORS_TO_CLOSE = 256,
};

// A message is a header and then `length` bytes. A request is tagged with a Format and holds DOT. A
// reply is tagged with whether it holds the picture, or else the reason why not.
typedef struct {
    size_t tag, length;
} Header;

typedef struct {
    int socket;
    const Interrupt *interrupt;
} Channel;

// A signal may come just before the wait begins, so no single wait is long.
static bool wait_for(Channel channel, short event) {
    struct pollfd wanted = {.fd = channel.socket, .events = event};
    while (!interrupted(channel.interrupt)) {
        int ready = poll(&wanted, 1, channel.interrupt ? POLL_MILLISECONDS : -1);
        if (ready > 0 || (ready < 0 && errno != EINTR))
            return ready > 0;
    }
    return false;
}

// If the other end has gone, that is an error of the call and not a signal. A system without the
// flag relies on console_init, which ignores SIGPIPE.
#ifndef MSG_NOSIGNAL
#define MSG_NOSIGNAL 0
#endif

static bool transfer(Channel channel, short direction, void *bytes, size_t length) {
    for (char *next = bytes; length > 0;) {
        if (!wait_for(channel, direction))
            return false;
        ssize_t moved = direction == POLLOUT ? send(channel.socket, next, length, MSG_NOSIGNAL)
                                             : recv(channel.socket, next, length, 0);
        if (moved == 0 || (moved < 0 && errno != EINTR && errno != EAGAIN))
            return false;
        next += MAX(moved, 0);
        length -= (size_t)MAX(moved, 0);
    }
    return true;
}

static bool send_message(Channel channel, size_t tag, const Text *body) {
    Header header = {tag, body->length};
    return transfer(channel, POLLOUT, &header, sizeof header) &&
           transfer(channel, POLLOUT, body->bytes, body->length);
}

static bool receive_message(Channel channel, size_t *tag, Text *body) {
    Header header = {0};
    if (!transfer(channel, POLLIN, &header, sizeof header))
        return false;
    char *bytes = NEW(char, header.length + 1);
    bool ok = transfer(channel, POLLIN, bytes, header.length);
    if (ok)
        text_add_bytes(body, bytes, header.length);
    free(bytes);
    *tag = header.tag;
    return ok;
}

// The worker keeps nothing of its parent's open, so it sees the socket close when the parent ends,
// and Graphviz's warnings reach no terminal. Ctrl-C is for the parent to act on.
static void detach(int socket) {
    dup2(socket, WORKER_SOCKET);
    int nowhere = open("/dev/null", O_RDWR);
    for (int descriptor = 0; descriptor < DESCRIPTORS_TO_CLOSE; descriptor++)
        if (descriptor < WORKER_SOCKET && nowhere >= 0)
            dup2(nowhere, descriptor);
        else if (descriptor != WORKER_SOCKET)
            close(descriptor);
    memory_set_handler(NULL); // the parent's handler would go on with its session
    (void)signal(SIGINT, SIG_IGN);
    static const int fatal[] = {SIGTERM, SIGHUP, SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    for (size_t i = 0; i < COUNT_OF(fatal); i++)
        (void)signal(fatal[i], SIG_DFL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0});
}

static _Noreturn void serve(int socket) {
    detach(socket);
    Channel channel = {.socket = WORKER_SOCKET};
    GraphvizEngine *engine = graphviz_start();
    for (bool open = true; open;) {
        Text dot = {0};
        Text reply = {0};
        size_t format = 0;
        open =
            receive_message(channel, &format, &dot) &&
            send_message(channel, graphviz_draw(engine, text_string(&dot), (Format)format, &reply),
                         &reply);
        text_free(&dot);
        text_free(&reply);
    }
    _exit(0); // the parent's buffers and exit handlers are not ours
}

static bool start_worker(Renderer *renderer, Text *error) {
    int ends[2] = {-1, -1};
    pid_t worker = socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0 ? fork() : -1;
    if (worker == 0)
        serve(ends[1]);
    if (worker < 0)
        text_format(error, "cannot start the layout: %s", strerror(errno));
    if (ends[1] >= 0)
        close(ends[1]);
    if (worker < 0) {
        if (ends[0] >= 0)
            close(ends[0]);
        return false;
    }
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    *renderer = (Renderer){.worker = worker, .socket = ends[0]};
    return true;
}

void renderer_free(Renderer *renderer) {
    if (renderer->worker == 0)
        return;
    kill(renderer->worker, SIGKILL);
    close(renderer->socket);
    while (waitpid(renderer->worker, NULL, 0) < 0 && errno == EINTR)
        continue;
    *renderer = (Renderer){0};
}

static bool memory_is_limited(void) {
    struct rlimit limit;
    return getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

static bool ask_worker(Renderer *renderer, const Text *dot, Format format,
                       const Interrupt *interrupt, Text *out, Text *error) {
    if (renderer->worker == 0 && !start_worker(renderer, error))
        return false;
    Channel channel = {renderer->socket, interrupt};
    Text reply = {0};
    size_t drawn = 0;
    bool answered = send_message(channel, format, dot) && receive_message(channel, &drawn, &reply);
    if (answered)
        text_add_bytes(drawn ? out : error, text_string(&reply), reply.length);
    else
        text_add(error, interrupted(interrupt) ? "interrupted"
                                               : "Graphviz crashed while laying the picture out");
    text_free(&reply);
    if (!(answered && drawn) && !interrupted(interrupt) && memory_is_limited())
        text_add(error, "; it may need more memory than ulimit -v allows");
    if (!answered || !drawn || ++renderer->pictures == PICTURES_PER_WORKER)
        renderer_free(renderer);
    return answered && drawn;
}

bool render(Renderer *renderer, const Text *dot, Format format, const Interrupt *interrupt,
            Text *out, Text *error) {
    if (format == FORMAT_DOT) {
        text_add_bytes(out, dot->bytes, dot->length);
        return true;
    }
    Renderer single = {0};
    bool ok = ask_worker(renderer ? renderer : &single, dot, format, interrupt, out, error);
    renderer_free(&single);
    return ok;
}
