/* The plan and the result of a run, and the ways in which one ends. */
#include "run/plan.h"

#include "base/arena.h"
#include "base/record.h"

#include <baton/syscall.h>

struct plan plan;
struct result *result;

void result_init(void)
{
    size_t schedule_size = (settings.steps + 1) * sizeof *result->schedule;

    /* Shared pages are backed at once, so there are no more than are needed. */
    result = arena_share(sizeof *result + schedule_size + (settings.outcomes ? MAX_OUTPUT : 0));
    result->schedule = (uint16_t *)(result + 1);
    result->output = (char *)result->schedule + schedule_size;
}

uint64_t clock_now(void)
{
    uint64_t now = 0;

    baton_syscall(SYS_CLOCK, CLOCK_SINCE_BOOT, (uint32_t)&now, 0);
    return now;
}

uint32_t free_pages(void)
{
    struct statistics statistics = {0};

    baton_syscall(SYS_STATISTICS, (uint32_t)&statistics, 0, 0);
    return statistics.free_pages;
}

void run_announce_ending(enum ending ending, uint32_t detail)
{
    static const char *const names[] = {ENDINGS(ENDING_NAME)};

    result->summary.ending = ending;
    result->summary.detail = detail;
    if (settings.task != TASK_TELL)
        return;
    record_begin("ending");
    record_word("verdict", names[ending]);
    record_number("detail", detail);
    record_number("preemptions", result->summary.preemptions);
    record_end();
    record_flush();
}

void run_end(enum ending ending, uint32_t detail)
{
    run_announce_ending(ending, detail);
    if (settings.task == TASK_DEBUG && ending_is_failure(ending))
        baton_syscall(SYS_ABORT, 0, 0, 0); /* where gdb will stop */
    for (;;)
        baton_syscall(SYS_EXIT, 0, 0, 0);
}

void run_cut(uint32_t bound)
{
    result->summary.bounds |= bound;
    run_end(ENDED_EARLY, 0);
}
