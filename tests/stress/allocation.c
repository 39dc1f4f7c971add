/*
 * Has the test kernel fail its first allocation during some work, then its second, and so on until
 * the work no longer reaches the failure. Each time a call must give a fitting error, or the
 * process be killed for want of memory; and nothing may leak.
 */
#include "tests/stress/support.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <sync.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#define STATUS_REFUSED 3

/* Ends the work, if the call was refused for want of something. */
static void granted(bool succeeded)
{
    if (succeeded)
        return;
    REQUIRE(errno == ENOMEM || errno == EAGAIN || errno == ENFILE || errno == ENOSPC);
    _exit(STATUS_REFUSED);
}

static void fork_and_exec(void)
{
    int status;
    pid_t child = fork();
    granted(child >= 0);
    if (child == 0)
        granted(execl("bin/true", "true", "an argument", NULL) == 0);
    granted(waitpid(child, &status, 0) == child);
    _exit(status_for_shell(status));
}

/* Putting back the page that the child unmaps takes one. Its value must survive regardless. */
static void lend_memory(void)
{
    int status = 0;
    char *memory = mmap(NULL, PAGE, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    granted(memory != MAP_FAILED);
    *memory = 1;

    int child = CALL(SYS_FORK_AND_WAIT, &status, 0, 0);
    if (child == 0)
        _exit(munmap(memory, PAGE));
    REQUIRE(*memory == 1);
    errno = -child;
    granted(child > 0);
    _exit(status_for_shell(status));
}

static void *identity(void *argument)
{
    return argument;
}

static void create_and_join(void)
{
    pthread_t thread;
    errno = pthread_create(&thread, NULL, identity, &thread);
    granted(errno == 0);
    REQUIRE(thread_finish(thread) == &thread);
}

/* A write that is cut short has still written what it says. */
static void write_and_read_back(int to, int from)
{
    static char sent[3 * PAGE], received[3 * PAGE];
    memset(sent, 'x', sizeof sent);
    ssize_t length = write(to, sent, sizeof sent);
    granted(length > 0);
    ssize_t back = read(from, received, sizeof received);
    granted(back > 0);
    REQUIRE(back <= length && memcmp(sent, received, back) == 0);
    if (back < (ssize_t)sizeof sent)
        _exit(STATUS_REFUSED);
}

static void use_pipe(void)
{
    int ends[2];
    granted(pipe(ends) == 0);
    write_and_read_back(ends[1], ends[0]);
}

static void use_file(void)
{
    int writer = open("file", O_RDWR | O_CREAT, 0666);
    granted(writer >= 0);
    int reader = open("file", O_RDONLY);
    granted(reader >= 0);
    write_and_read_back(writer, reader);
    for (int sharing = 0; sharing < 2; sharing++)
        granted(mmap(NULL, 5 * PAGE, PROT_WRITE, sharing ? MAP_SHARED : MAP_PRIVATE, writer, 0) !=
                MAP_FAILED);
}

static void use_devices(void)
{
    static const char *const names[] = {"dev/console", "dev/null", "dev/zero", "dev/disk"};
    static char untouched[2 * PAGE];
    int fd = -1;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        granted((fd = open(names[i], O_RDONLY)) >= 0);
    granted(read(fd, untouched + PAGE, DISK_SECTOR_SIZE) == DISK_SECTOR_SIZE);
}

static void map_memory(void)
{
    for (int sharing = 0; sharing < 2; sharing++) {
        size_t size = sharing ? 3 * PAGE : 2048 * PAGE;
        char *memory = mmap(NULL, size, PROT_READ | PROT_WRITE,
                            (sharing ? MAP_SHARED : MAP_PRIVATE) | MAP_ANONYMOUS, -1, 0);
        granted(memory != MAP_FAILED);
        memory[0] = memory[size - 1] = 1;
    }
}

/* So many at once that some need more than the kernel's first line of objects. */
static void nest_monitors(void)
{
    static monitor rooms[340];
    static condition unused;
    for (size_t i = 0; i < COUNT_OF(rooms); i++) {
        monitor_init(&rooms[i], HOARE);
        monitor_enter(&rooms[i]);
        condition_init(&unused, &rooms[i]);
        condition_signal(&unused);
    }
}

static void (*work)(void);
static int nth;

static void work_with_failure(void)
{
    REQUIRE(CALL(SYS_FAIL_ALLOCATION, nth, 0, 0) == 0);
    work();
}

static int fail_each(void (*chosen)(void))
{
    work = chosen;
    int noticed = 0; /* the C library gets by without some */
    for (nth = 1;; nth++) {
        struct statistics before = statistics_now();
        int status = job_run(work_with_failure);
        bool reached = CALL(SYS_FAIL_ALLOCATION, 0, 0, 0) == 0;
        unlink("file");
        leaks_check(&before);
        if (!reached) {
            REQUIRE(noticed > 0);
            return status;
        }
        if (status != 0 && status != STATUS_REFUSED && status != 128 + SIGKILL)
            fail("allocation %d failed, and the work ended with status %d", nth, status);
        noticed += status != 0;
    }
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {
        {"exec", fork_and_exec},     {"thread", create_and_join}, {"pipe", use_pipe},
        {"file", use_file},          {"devices", use_devices},    {"memory", map_memory},
        {"monitors", nest_monitors}, {"loan", lend_memory},
    };
    return scenarios_main(argc, argv, scenarios, COUNT_OF(scenarios), fail_each);
}
