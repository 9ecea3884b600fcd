/* Threads. */
#include "core/system/windows/internal.h"

#include <process.h>

static unsigned __stdcall begin(void *thread) {
    ((Thread *)thread)->work(((Thread *)thread)->context);
    return 0;
}

bool thread_start(Thread *thread) {
    uintptr_t handle = _beginthreadex(NULL, 0, begin, thread, 0, NULL);
    thread->handle = (HANDLE)handle; /* NOLINT(performance-no-int-to-ptr): as it is documented */
    return handle != 0;
}

void thread_join(Thread *thread) {
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
}
