/* Where an explored program begins: gcc has it call __tsan_init before any code of its own. */
#include "base/record.h"
#include "libc/core/call.h"
#include "run/director.h"
#include "run/files.h"
#include "run/sites.h"
#include "run/stacks.h"
#include "search/search.h"
#include "search/trial.h"

static void plan_replay(void)
{
    for (uint32_t i = 0; i < settings.site_count; i++)
        sites_add(settings_sites[i]);
    plan = (struct plan){.strategy = FOLLOW_TURNS,
                         .step_bound = settings.steps,
                         .effort_bound = UNLIMITED,
                         .deadline = NO_DEADLINE,
                         .coasts = settings.coasts,
                         .turns = settings_turns,
                         .turn_count = settings.turn_count};
}

/* The search never leaves this. Each of its children comes here again, and goes on to main. */
static uint64_t start(const struct caller *caller)
{
    if (!result) {
        settings_read();
        result_init();
        files_init();
        if (is_replay()) {
            plan_replay();
        } else {
            trial_init(caller);
            search();
            call1(SYS_EXIT, 0);
        }
    }
    director_start();
    return 0;
}

void __tsan_init(void)
{
    if (running)
        return;
    record_init();
    stacks_init(); /* not from a hook, since it calls malloc, which has hooks of its own */
    hook_call(start, 0, 0);
}
