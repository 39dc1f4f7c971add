/* A process that holds its own threads back must not be able to hold up another through a pipe. */
#include "observe.h"

static int begin_stepping(void)
{
    const struct thread_start never_run = {0};
    return baton_syscall(SYS_STEP_BEGIN, (uint32_t)&never_run, 0, 0);
}

int main(void)
{
    int ends[2];

    OK(pipe(ends));
    OK(close(ends[0]));
    EQUAL(begin_stepping(), -EINVAL);
    OK(close(ends[1]));
    CHECK(begin_stepping() > 0);
    EQUAL(baton_syscall(SYS_FORK, 0, 0, 0), -ENOSYS);
    EQUAL(baton_syscall(SYS_FORK_AND_WAIT, 0, 0, 0), -ENOSYS);
}
