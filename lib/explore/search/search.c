/*
 * Shares the budget between the exhaustive search, which alone can clear a program, and sampling,
 * which reaches what lies deep in a large one.
 */
#include "search/search.h"

#include "base/record.h"
#include "run/sites.h"
#include "search/outcomes.h"
#include "search/sampling.h"
#include "search/shrink.h"
#include "search/trail.h"
#include "search/trial.h"

/* In units of effort: about a microsecond each. */
#define DEFAULT_BUDGET 20000000
#define HEAD_START     150000  /* for the exhaustive search, before any sampling */
#define FAIR_SHARE     3000000 /* sampling gets half of all effort until it has had at least this */
/* The default budget also ends here, for a slow or busy host. */
#define LONGEST_SEARCH (40 * SECOND)
/* With branches open at more steps than this, the exhaustive search is unlikely ever to end. */
#define HOPELESS 28
/* With more than this that it has not yet backed up to, it is seldom even a quarter done. */
#define FAR_TO_GO 1

#define PROGRESS_INTERVAL (200 * MILLISECOND)

static uint32_t schedules;
static uint32_t bounds;
static uint64_t sampling_effort;
static bool exhausted;
static bool reducing;
static bool probing; /* no run has yet been long */
static bool runs_are_long;

static bool runs_are_cut(void)
{
    return bounds & (BOUND_STEPS | BOUND_MEMORY);
}

static bool should_sample(void)
{
    uint64_t exhaustive_effort = effort_spent - sampling_effort;

    if (settings.task != TASK_AUTO)
        return settings.task != TASK_EXHAUSTIVE;
    if (exhausted)
        return true;
    if (exhaustive_effort < HEAD_START && schedules < settings.schedules / 4 + 64)
        return false;
    if (runs_are_cut() || trail_open_steps() > HOPELESS)
        return sampling_effort < 8 * exhaustive_effort;
    if (sampling_effort < FAIR_SHARE || trail_untouched_steps() > FAR_TO_GO)
        return sampling_effort < exhaustive_effort;
    return sampling_effort < exhaustive_effort / 8;
}

/* What was explored with fewer steps to choose among proves nothing. */
static bool learn_sites(void)
{
    for (uint32_t i = 0; i < result->summary.site_count; i++) {
        if (!sites_add(result->sites[i])) {
            bounds |= BOUND_MEMORY;
            return false;
        }
    }
    return result->summary.site_count > 0;
}

static void start_again(void)
{
    exhausted = false;
    bounds &= BOUND_MEMORY;
    trail_restart(reducing);
}

static void run_sample(void)
{
    uint64_t effort_before = effort_spent;

    sampling_plan(runs_are_long);
    trial_run();
    sampling_effort += effort_spent - effort_before;
    /* Only the exhaustive search's own bounds can keep it from being complete. */
    if (settings.task != TASK_AUTO) {
        bounds |= result->summary.bounds;
        runs_are_long |= runs_are_cut();
    }
}

static void run_exhaustively(void)
{
    const struct summary *summary = &result->summary;

    trail_plan();
    if (probing)
        plan.effort_bound = HEAD_START;
    trial_run();

    if (probing && summary->effort > HEAD_START) {
        /* A run that never ends takes seconds to cut, so some short samples go first. */
        probing = false;
        runs_are_long = true;
        start_again();
    } else if (reducing && summary->bounds & BOUND_PREEMPTIONS) {
        reducing = false; /* it holds only while the bound rules nothing out */
        start_again();
    } else {
        bounds |= summary->bounds;
        if (summary->ending != ENDED_AS_REDUNDANT)
            runs_are_long = runs_are_cut();
        exhausted = !trail_advance();
    }
}

/* Returns how the run failed, or ENDED_WELL if it did not. */
static enum ending run_one(void)
{
    if (should_sample())
        run_sample();
    else
        run_exhaustively();
    schedules++;

    enum ending ending = result->summary.ending;
    if (ending_is_failure(ending))
        return ending;
    if (ending == ENDED_OFF_PATH)
        record_refusal("diverged");
    if (ending == ENDED_WELL && settings.outcomes)
        outcomes_note();
    sampling_note_run();
    if (learn_sites())
        start_again();
    return ENDED_WELL;
}

static void show_progress(uint64_t now)
{
    static uint64_t last;

    if (!settings.progress || now - last < PROGRESS_INTERVAL)
        return;
    last = now;
    record_begin("progress");
    record_number("schedules", schedules);
    if (settings.schedules == UNLIMITED)
        record_number("percent", effort_spent / (DEFAULT_BUDGET / 100));
    record_end();
    record_flush();
}

/* The bound that stops the search here, if any does. */
static uint32_t budget_spent(uint64_t elapsed)
{
    if (trial_time_is_up())
        return BOUND_TIME;
    if (settings.schedules != UNLIMITED)
        return schedules == settings.schedules ? BOUND_SCHEDULES : 0;
    return effort_spent >= DEFAULT_BUDGET || elapsed >= LONGEST_SEARCH ? BOUND_EFFORT : 0;
}

/* Past a cut there may be much that only sampling will find. */
static bool has_more_to_try(void)
{
    return !exhausted || (settings.task == TASK_AUTO && runs_are_cut());
}

void search(void)
{
    static const char *const verdicts[] = {ENDINGS(ENDING_NAME)};
    uint64_t start = clock_now();
    uint32_t spent = 0;
    enum ending verdict = ENDED_WELL;

    probing = settings.task == TASK_AUTO;
    reducing = settings.reduce;
    trail_restart(reducing);
    while (verdict == ENDED_WELL && has_more_to_try() && !spent) {
        verdict = run_one();
        uint64_t now = clock_now();
        show_progress(now);
        spent = budget_spent(now - start);
    }
    if (!exhausted)
        bounds |= spent | (settings.task > TASK_EXHAUSTIVE ? BOUND_SAMPLING : 0);
    uint64_t elapsed = clock_now() - start;

    if (verdict != ENDED_WELL)
        shrink_failure();
    record_begin("result");
    record_word("verdict", verdicts[verdict]);
    record_number("schedules", schedules);
    record_number("bounds", bounds);
    record_number("nanoseconds", elapsed);
    record_number("effort", effort_spent);
    record_number("free_pages", free_pages());
    sites_record();
    shrink_record();
    record_end();
    record_flush();
}
