/* The contract between user programs and the kernel: system calls and what they exchange. */
#pragma once

#include <baton/sync_objects.h>
#include <stdint.h>

#define USER_BASE       0x40000000u /* programs are linked here; the kernel lies below */
#define USER_TOP        0xf0000000u /* the main thread's stack grows down from here */
#define MAIN_STACK_SIZE (8u << 20)
#define FILE_NAME_SIZE  256 /* with the final NUL */
#define MAX_DESCRIPTORS 256
#define MAX_ARGUMENTS   (128u << 10) /* bytes of argv and envp together, pointers included */

/*
 * A call takes up to three arguments. It returns a result, or minus a Linux errno value (-4095
 * to -1). Those marked [c] are cancellation points: see SYS_THREAD_INTERRUPT.
 *
 * A program starts with argc at the stack pointer, then argv and envp, each ended by NULL.
 */
enum syscall_number {
    SYS_GETPID, /* () */

    /* <sync.h>. These never fail: misuse or a bad address ends the process with a report. */
    SYS_P,                   /* (struct user_semaphore *) */
    SYS_V,                   /* (struct user_semaphore *) */
    SYS_SEMAPHORE_VALUE,     /* (struct user_semaphore *) */
    SYS_MONITOR_ENTER,       /* (struct user_monitor *) */
    SYS_MONITOR_LEAVE,       /* (struct user_monitor *) */
    SYS_CONDITION_WAIT,      /* (monitor, condition, rank); a condition is only an address */
    SYS_CONDITION_SIGNAL,    /* (monitor, condition) */
    SYS_CONDITION_BROADCAST, /* (monitor, condition) */
    SYS_CONDITION_QUEUE,     /* (monitor, condition): 1 if anybody waits */

    /* What POSIX objects block on. A word in shared memory works between processes. */
    SYS_WORD_WAIT, /* (word, expected, struct word_wait *): EAGAIN if *word differs; ETIMEDOUT */
    SYS_WORD_WAKE, /* (word, most): how many woke, longest waiter first */

    SYS_YIELD, /* () */
    SYS_CLOCK, /* (enum clock_kind, uint64_t *nanoseconds) */
    SYS_SLEEP, /* [c] (const uint64_t *deadline), by CLOCK_SINCE_BOOT */

    SYS_THREAD_CREATE, /* (struct thread_start *): the new thread's id; EAGAIN at the limit */
    SYS_THREAD_SETUP,  /* (tls, exit_word, diversion or 0), after exec or fork: its own id */
    SYS_THREAD_EXIT,   /* (): the last thread to go ends the process with status 0 */
    /*
     * (id or 0 for all, divert): the thread's present or next cancellable wait fails with EINTR,
     * once. Or, if `divert`, it calls the process's diversion from wherever it is: that ends only
     * a present wait, a cancellable one with EINTR and any other on a word as if by a wake.
     */
    SYS_THREAD_INTERRUPT,

    SYS_FORK,    /* (): the child has the calling thread alone, with its tls and exit_word */
    SYS_EXEC,    /* (name, argv, envp) */
    SYS_EXIT,    /* (status) */
    SYS_ABORT,   /* (): ends the process as SIGABRT would, with a backtrace */
    SYS_WAITPID, /* [c] (pid or -1, int *status, WAITPID_ flags); status encoded as Linux's */
    SYS_KILL,    /* (pid or minus a job's id, signal, harmless): ends it, unless caught */
    /*
     * (signals to catch, signals to stop catching, pid_t *last_sender), with signal n at bit n - 1.
     * One that is caught diverts the oldest thread. Given the pointer, takes those that have come.
     */
    SYS_CATCH,
    SYS_GETPPID,   /* () */
    SYS_JOB_BEGIN, /* (foreground): the caller leads a new job, whose id is its pid */
    SYS_POWEROFF,  /* (status) */

    SYS_MAP,     /* (struct mapping *): the address */
    SYS_UNMAP,   /* (address, length) */
    SYS_PROTECT, /* (address, length, MAPPING_READ and MAPPING_WRITE) */

    SYS_OPEN,     /* (name, OPEN_ flags) */
    SYS_CLOSE,    /* (fd) */
    SYS_READ,     /* [c] (fd, buffer, length) */
    SYS_WRITE,    /* [c] (fd, buffer, length); EPIPE from a pipe with no reader */
    SYS_READ_AT,  /* (fd, struct transfer *) */
    SYS_WRITE_AT, /* (fd, struct transfer *) */
    SYS_SEEK,     /* (fd, offset, 0 from the start | 1 from here | 2 from the end) */
    SYS_DUP,      /* (fd, target, exact): exactly the target, or the lowest free one from it up */
    SYS_PIPE,     /* (int fds[2]) */
    SYS_STAT,     /* (fd, struct file_status *) */
    SYS_TRUNCATE, /* (fd, length) */
    SYS_CONTROL,  /* (fd, enum control, argument) */
    SYS_UNLINK,   /* (name) */
    SYS_RENAME,   /* (old, new) */
    SYS_LIST,     /* (index, char name[FILE_NAME_SIZE]): that file's size; ENOENT past the last */

    SYS_STATISTICS, /* (struct statistics *) */
    SYS_THREADS,    /* (struct thread_status *, most): how many were filled in */
    /* (n), in the test kernel: its nth allocation from now fails. What the last n had left. */
    SYS_FAIL_ALLOCATION,

    /* Stepped mode: one thread runs at a time, as the process chooses. It can share no pipe. */
    SYS_STEP_BEGIN, /* (struct thread_start *), by an only thread: starts the director; its id */
    SYS_STEP_TO,    /* (id): runs that thread in the caller's place. WOKEN must have named it */
    SYS_STEP_WOKEN, /* (): the id of a thread that has become ready, once for each; or 0 */

    /*
     * [c] (int *status): SYS_FORK, then SYS_WAITPID for that child, which after EINTR runs on. It
     * is quicker from an only thread, whose process then keeps a spare copy of its pages for next
     * time.
     */
    SYS_FORK_AND_WAIT,

    SYSCALL_COUNT
};

/* ---- Synchronization ---- */

/*
 * What a blocked thread waits for. Reports use the names in the second column. The order matters:
 * from MUTEX to JOIN are waits on a word, and those up to PIPE are ended by another thread.
 */
#define WAIT_KINDS(X)                                                                              \
    X(WAIT_NOTHING, "nothing")                                                                     \
    X(WAIT_SEMAPHORE, "semaphore")                                                                 \
    X(WAIT_MONITOR_ENTRY, "monitor-entry")                                                         \
    X(WAIT_MONITOR_URGENT, "monitor-urgent")                                                       \
    X(WAIT_CONDITION, "condition")                                                                 \
    X(WAIT_MUTEX, "mutex")                                                                         \
    X(WAIT_COND, "cond")                                                                           \
    X(WAIT_SEM, "sem")                                                                             \
    X(WAIT_RWLOCK, "rwlock")                                                                       \
    X(WAIT_BARRIER, "barrier")                                                                     \
    X(WAIT_ONCE, "once")                                                                           \
    X(WAIT_JOIN, "join")                                                                           \
    X(WAIT_PIPE, "pipe")                                                                           \
    X(WAIT_CHILD, "child")                                                                         \
    X(WAIT_SLEEP, "sleep")                                                                         \
    X(WAIT_INPUT, "input")                                                                         \
    X(WAIT_DISK, "disk")                                                                           \
    X(WAIT_KERNEL, "kernel")                                                                       \
    X(WAIT_STOPPED, "stopped")

#define WAIT_KIND_CONSTANT(constant, name) constant,
#define WAIT_KIND_NAME(constant, name)     name,

enum wait_kind {
    WAIT_KINDS(WAIT_KIND_CONSTANT) WAIT_KIND_COUNT
};

#define NO_DEADLINE    UINT64_MAX
#define THREAD_ID_MASK 0x3fffffffu /* ids are never 0; the two bits above are free for flags */

struct word_wait {
    uint64_t deadline;    /* by CLOCK_SINCE_BOOT, or NO_DEADLINE */
    uint32_t kind;        /* WAIT_MUTEX to WAIT_JOIN */
    uint16_t cancellable; /* nonzero makes this a cancellation point */
    uint16_t overtaken;   /* nonzero has whoever ends the wait yield, so that the waiter is first */
    uint32_t object;      /* the address that reports put a name to */
    uint32_t holder;      /* address of a word with the holder's id under THREAD_ID_MASK, or 0 */
};

/* ---- Time, threads and processes ---- */

enum clock_kind {
    CLOCK_SINCE_BOOT,
    CLOCK_SINCE_1970, /* never set, so always a fixed distance from CLOCK_SINCE_BOOT */
    CLOCK_PROCESS_CPU,
    CLOCK_THREAD_CPU
};

struct thread_start {
    uint32_t entry;     /* begins with `argument` in %eax and its own id in %edx */
    uint32_t argument;  /* for `entry` */
    uint32_t stack;     /* the first stack pointer */
    uint32_t tls;       /* the base of %gs */
    uint32_t exit_word; /* zeroed and woken once the thread has left user space for good; or 0 */
    uint32_t routine;   /* the function that reports name the thread after */
};

#define WAITPID_NO_HANG 1

/* ---- Memory ---- */

#define MAPPING_READ   1
#define MAPPING_WRITE  2 /* with neither, a guard: touching it next to the stack is an overflow */
#define MAPPING_SHARED 4 /* with children, and with all who map the same file */

struct mapping {
    uint32_t address; /* 0: anywhere, from the top down. Else exactly there, or EEXIST */
    uint32_t length;
    uint32_t flags;
    int32_t fd; /* -1: zeroes, backed as they are touched unless shared */
    uint32_t offset;
};

/* ---- Files ----
 * One flat set of names, in which '/' is an ordinary character but a leading "/" or "./" is
 * dropped. Bundled programs are "bin/NAME". The devices are "dev/console", "dev/null",
 * "dev/zero" and "dev/disk". */

#define OPEN_READ      0x01
#define OPEN_WRITE     0x02
#define OPEN_CREATE    0x04
#define OPEN_EXCLUSIVE 0x08
#define OPEN_TRUNCATE  0x10
#define OPEN_APPEND    0x20

struct transfer {
    uint32_t buffer;
    uint32_t length;
    uint32_t offset;
};

enum file_type {
    FILE_REGULAR,
    FILE_PIPE,
    FILE_TERMINAL, /* the console, with a person at it */
    FILE_STREAM,   /* the console, redirected by the host; also null and zero */
    FILE_DISK
};

struct file_status {
    uint32_t type;
    uint32_t size;
    uint32_t identity; /* the same for two descriptors of one regular file */
    uint32_t flags;    /* OPEN_READ, OPEN_WRITE and OPEN_APPEND */
};

enum control {
    CONTROL_GET_CLOSE_ON_EXEC,
    CONTROL_SET_CLOSE_ON_EXEC, /* (0 or 1) */
    CONTROL_TERMINAL_RAW,      /* (0 or 1): each key as typed, no echo, Ctrl-C a plain byte */
    CONTROL_DISK_STATUS        /* (struct disk_status *) */
};

/* The disk moves whole sectors at whole-sector offsets. Opening it with none fitted is ENODEV. */
#define DISK_SECTOR_SIZE          512
#define DISK_SECTORS_PER_CYLINDER 8

struct disk_status {
    uint32_t cylinders;
    uint32_t head;   /* the cylinder last read or written */
    uint32_t travel; /* cylinders crossed since boot */
};

/* ---- Looking in ---- */

struct statistics {
    uint32_t cpus;
    uint32_t total_pages;
    uint32_t free_pages;
    /* In use now. A process gives back everything before waitpid reports it. */
    uint32_t threads;
    uint32_t processes;
    uint32_t open_files;
    uint32_t files;
    uint32_t pipes;
    uint32_t sync_objects;
};

enum thread_state {
    THREAD_UNUSED,
    THREAD_READY,
    THREAD_RUNNING,
    THREAD_BLOCKED
};

struct thread_status {
    uint32_t id;
    uint32_t number; /* within its process: 0 for main, then in order of creation */
    uint32_t process;
    uint32_t job;
    uint32_t state;
    uint32_t cpu; /* where it runs, or last ran */
    uint32_t wait_kind;
    uint32_t wait_object;
    uint32_t waits; /* how many times it has blocked */
    char program[32];
};
