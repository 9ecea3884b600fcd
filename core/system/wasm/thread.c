/* Emscripten has no threads unless the whole application is built for them. */
#include "core/system/system.h"

bool thread_start(Thread *thread) {
    (void)thread;
    return false;
}

void thread_join(Thread *thread) {
    (void)thread;
}
