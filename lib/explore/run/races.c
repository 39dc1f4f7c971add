/* The race detector. */
#include "run/races.h"

#include "base/record.h"
#include "run/history.h"
#include "run/shadow.h"
#include "run/sites.h"

uint32_t operation_serial;

static struct access describe(struct agent *agent, bool writes, bool is_step)
{
    return (struct access){
        .writes = writes,
        .declared = agent->pending.flags & ACCESS_DECLARED,
        .is_step = is_step,
        .agent = agent,
        .step = is_step ? step_now() : agent->last_step + 1,
        .site = agent->pending.site,
        .serial = operation_serial,
    };
}

static SELDOM_CALLED void record_access(const struct access *access, uint32_t address)
{
    record_begin("race");
    record_number("thread", agent_thread_number(access->agent));
    record_number("writes", access->writes);
    record_number("address", address);
    record_number("site", access->site);
    record_number("serial", access->serial);
    record_end();
}

static void check_pair(const struct access *earlier, uint32_t address, void *context)
{
    const struct access *later = context;

    if (earlier->agent->thread == later->agent->thread ||
        clock_entry(later->agent->clock, earlier->agent) >= earlier->step)
        return;
    if (settings.races && !earlier->declared && !later->declared) {
        if (settings.task == TASK_TELL) {
            record_access(earlier, address);
            record_access(later, address);
        }
        run_end(ENDED_BY_RACE, 0);
    }
    if (!earlier->is_step)
        sites_propose(earlier->site);
    if (!later->is_step)
        sites_propose(later->site);
}

void races_check(struct agent *agent, bool is_step)
{
    const struct span spans[] = {agent->pending.read, agent->pending.write};

    for (int writes = 0; unjoined_threads > 1 && writes < 2; writes++) {
        if (spans[writes].size) {
            struct access access = describe(agent, writes, is_step);
            shadow_visit_conflicts(spans[writes], writes, agent, check_pair, &access);
        }
    }
}

void races_remember(struct agent *agent, bool is_step)
{
    const struct span spans[] = {agent->pending.read, agent->pending.write};

    for (int writes = 0; unjoined_threads > 1 && writes < 2; writes++) {
        if (spans[writes].size) {
            struct access access = describe(agent, writes, is_step);
            shadow_add(spans[writes], &access);
            result->summary.effort += spans[writes].size / 4;
        }
    }
}
