/* Lets what is linked against a new glibc run on 2.17, on x86-64 and arm64.
 *
 * A linker binds each name to its newest version. These hidden definitions come first, and jump to
 * the oldest one, which glibc keeps for ever. `make dist` names any symbol that is missing here.
 * Each has a section of its own, so that the linker drops those that a binary does not call. */

#if defined __x86_64__
#define OLDEST "GLIBC_2.2.5"
#define OLDEST_AT "GLIBC_2.4"
#define JUMP jmp
#elif defined __aarch64__
#define OLDEST "GLIBC_2.17"
#define OLDEST_AT OLDEST
#define JUMP b
#endif

.macro begin name
    .section .text.\name, "ax"
    .balign 4
    .globl \name
    .hidden \name
    .type \name, %function
\name:
.endm

.macro jump_to old, version
    .symver oldest_\old, \old@\version
    JUMP oldest_\old
.endm

/* Before 2.33, stat(...) was __xstat(the version of struct stat, ...). */
.macro stat_by name, old, version
    begin \name
#if defined __x86_64__
    mov %rcx, %r8
    mov %rdx, %rcx
    mov %rsi, %rdx
    mov %rdi, %rsi
    mov $1, %edi
#else
    mov x4, x3
    mov x3, x2
    mov x2, x1
    mov x1, x0
    mov w0, #0
#endif
    jump_to \old, \version
.endm

.irp bits, , 64
    stat_by stat\bits, __xstat, OLDEST
    stat_by lstat\bits, __lxstat, OLDEST
    stat_by fstat\bits, __fxstat, OLDEST
    stat_by fstatat\bits, __fxstatat, OLDEST_AT
.endr

/* With 64-bit offsets the two are one. */
begin fcntl64
jump_to fcntl, OLDEST

/* 2.34 gave these new versions as it moved libpthread and libdl into libc. */
.irp name, pthread_create, pthread_join, pthread_attr_setstacksize, pthread_mutex_trylock, \
    pthread_mutexattr_init, pthread_mutexattr_settype, pthread_mutexattr_destroy, \
    dlopen, dlsym, dlerror, dlclose
    begin \name
    jump_to \name, OLDEST
.endr

/* Called this way, a glibc before 2.34 runs none of the program's constructors. The command has none. */
begin __libc_start_main
jump_to __libc_start_main, OLDEST

.section .note.GNU-stack, "", %progbits
