/* What the stress tests and the system-call fuzzer share. */
#include "tests/stress/support.h"

#include <sched.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#define STACK_IN_USE (16 * PAGE)
#define MOST_THREADS 256

extern char edata[], end[]; /* the linker's bounds of the zeroed variables */

uint32_t seed;
static const char *scenario_name = "";
static uint32_t round_seed;

_Noreturn void fail(const char *format, ...)
{
    char message[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    dprintf(STDERR_FILENO, "FAILED %s, seed %lu: %s\n", scenario_name, (unsigned long)round_seed,
            message);
    _exit(STATUS_FAILED);
}

void round_begin(const char *name, uint32_t first_seed)
{
    scenario_name = name;
    seed = round_seed = first_seed;
}

struct statistics statistics_now(void)
{
    struct statistics now = {0};
    REQUIRE(CALL(SYS_STATISTICS, &now, 0, 0) == 0);
    return now;
}

void leak_checks_prepare(void)
{
    volatile char stack[STACK_IN_USE];
    for (size_t offset = 0; offset < sizeof stack; offset += PAGE)
        stack[offset] = 0;
    for (volatile char *byte = end - 1; byte >= edata; byte -= PAGE)
        *byte = *byte;
    free(malloc(STACK_IN_USE));
}

void leaks_check(const struct statistics *before)
{
    /* Nobody can wait for the orphans of a job that was killed, so watch them go. */
    struct statistics now = statistics_now();
    for (; now.processes > before->processes; now = statistics_now())
        sched_yield();
    now = statistics_now();

#define GAINED(field) (int)(now.field - before->field)
    if (memcmp(&now, before, sizeof now) != 0)
        fail("leaked %d pages, %d threads, %d open files, %d files, %d pipes and %d objects",
             -GAINED(free_pages), GAINED(threads), GAINED(open_files), GAINED(files), GAINED(pipes),
             GAINED(sync_objects));
}

int job_run(void (*body)(void))
{
    return process_finish(job_start(body));
}

static void scenario_run(const struct scenario *scenario, scenario_runner *runner,
                         uint32_t first_seed, uint32_t rounds)
{
    for (uint32_t round = 0; round < rounds; round++) {
        round_begin(scenario->name, first_seed + round);
        struct statistics before = statistics_now();
        int status = runner(scenario->run);
        if (status != 0)
            fail("it ended with status %d", status);
        leaks_check(&before);
    }
    printf("ok %s\n", scenario->name);
}

int scenarios_main(int argc, char **argv, const struct scenario *scenarios, size_t count,
                   scenario_runner *runner)
{
    static char output[BUFSIZ];
    if (argc < 3)
        fail("usage: %s SEED ROUNDS [NAME ...]", argv[0]);
    setvbuf(stdout, output, _IOLBF, sizeof output);
    leak_checks_prepare();

    int matched = 0;
    for (size_t i = 0; i < count; i++) {
        bool chosen = argc == 3;
        for (int word = 3; word < argc; word++)
            chosen |= strcmp(argv[word], scenarios[i].name) == 0;
        if (chosen)
            scenario_run(&scenarios[i], runner, strtoul(argv[1], NULL, 0),
                         strtoul(argv[2], NULL, 0));
        matched += chosen;
    }
    REQUIRE(matched >= argc - 3);
    return 0;
}

static pid_t start(void (*body)(void), bool as_job)
{
    pid_t child = fork();
    REQUIRE(child >= 0);
    if (child > 0)
        return child;
    if (as_job)
        CALL(SYS_JOB_BEGIN, false, 0, 0);
    body();
    _exit(0);
}

pid_t process_start(void (*body)(void))
{
    return start(body, false);
}

pid_t job_start(void (*body)(void))
{
    return start(body, true);
}

int status_for_shell(int status)
{
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

int process_finish(pid_t child)
{
    int status;
    REQUIRE(waitpid(child, &status, 0) == child);
    status = status_for_shell(status);
    if (status == STATUS_FAILED)
        _exit(STATUS_FAILED);
    return status;
}

pthread_t thread_start(void *(*routine)(void *), void *argument)
{
    pthread_t thread;
    REQUIRE(pthread_create(&thread, NULL, routine, argument) == 0);
    return thread;
}

void *thread_finish(pthread_t thread)
{
    void *result;
    REQUIRE(pthread_join(thread, &result) == 0);
    return result;
}

void *shared_map(size_t size)
{
    void *memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    REQUIRE(memory != MAP_FAILED);
    return memory;
}

uint64_t nanoseconds_now(void)
{
    uint64_t now = 0;
    CALL(SYS_CLOCK, CLOCK_SINCE_BOOT, &now, 0);
    return now;
}

void dawdle(uint32_t *random, uint32_t most)
{
    uint64_t until = nanoseconds_now() + random_below(random, most);
    while (nanoseconds_now() < until)
        continue;
}

uint32_t waits_of(pid_t process)
{
    struct thread_status threads[MOST_THREADS] = {0};
    int count = CALL(SYS_THREADS, threads, MOST_THREADS, 0);
    uint32_t kinds = 0;
    for (int i = 0; i < count; i++) {
        if ((pid_t)threads[i].process == process && threads[i].state == THREAD_BLOCKED)
            kinds |= 1u << threads[i].wait_kind;
    }
    return kinds;
}

void waits_await(pid_t process, uint32_t kinds)
{
    while ((waits_of(process) & kinds) != kinds)
        sched_yield();
}
