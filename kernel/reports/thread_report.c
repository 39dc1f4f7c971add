/* Describing a user thread in a report. */
#include "kernel/reports/thread_report.h"

#include "kernel/base/report.h"
#include "kernel/process/process.h"

static const char *const wait_names[] = {WAIT_KINDS(WAIT_KIND_NAME)};

uint32_t holder_awaited_by(const struct thread *thread)
{
    if (!thread->directory)
        return 0;
    return peek_word(thread->directory, thread->waiting_for.holder) & THREAD_ID_MASK;
}

static void report_wait(const struct thread *thread)
{
    uint32_t holder = holder_awaited_by(thread);
    struct thread_origin origin;

    report_fields("state=blocked wait=%s object=0x%x holder=%u",
                  wait_names[thread->waiting_for.kind], thread->waiting_for.object, holder);
    if (thread_recall(holder, &origin))
        report_fields("holder_number=%u holder_routine=0x%x", origin.number, origin.routine);
}

void report_thread(const struct thread *thread)
{
    /* The stack of a thread that has lent its space is its child's, so show only where it is. */
    const struct page_directory *directory =
        thread->directory ? thread->directory : &kernel_directory;
    struct frame frames[MAX_FRAMES];

    if (!thread->directory && thread->process->ending)
        return; /* it is clearing up after its process */

    report_line("thread");
    report_fields("id=%u number=%u process=%u", thread->id, thread->number, thread->process->pid);
    report_string("program", thread->name);
    report_fields("routine=0x%x cpu=%d", thread->routine, thread->context->cpu->index);
    if (thread->state == THREAD_BLOCKED && thread->waiting_for.kind != WAIT_STOPPED)
        report_wait(thread);
    else
        report_fields("state=%s", thread->state == THREAD_READY ? "ready" : "running");
    report_fields("sp=0x%x", context_user_position(thread->context).sp);
    report_frames(frames, backtrace_user(directory, thread->context, frames, MAX_FRAMES));
}
