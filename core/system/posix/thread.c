/* Threads. */
#include "core/system/posix/internal.h"

#include <pthread.h>

/* As much as a program's first thread has. Some systems give the others only 128 KiB. */
enum { STACK_SIZE = 8 * 1024 * 1024 };

static void *begin(void *thread) {
    ((Thread *)thread)->work(((Thread *)thread)->context);
    return NULL;
}

bool thread_start(Thread *thread) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    thread->handle = malloc(sizeof(pthread_t));
    bool has_started = thread->handle && pthread_attr_setstacksize(&attributes, STACK_SIZE) == 0 &&
                       pthread_create(thread->handle, &attributes, begin, thread) == 0;
    pthread_attr_destroy(&attributes);
    if (!has_started)
        free(thread->handle);
    return has_started;
}

void thread_join(Thread *thread) {
    pthread_join(*(pthread_t *)thread->handle, NULL);
    free(thread->handle);
}
