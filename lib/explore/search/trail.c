/* A depth-first search keeps only its present path, and the branches off it. */
#include "search/trail.h"

#include "base/arena.h"
#include "search/trial.h"

#include <string.h>

static bool reduced;
static uint16_t *path;
static uint32_t path_length, path_capacity;
static struct branch *branches; /* in order of step */
static uint32_t branch_count, branch_capacity;
static uint32_t furthest_back; /* the earliest step that the search has backed up to */

void trail_restart(bool with_reduction)
{
    reduced = with_reduction;
    path_length = branch_count = 0;
    furthest_back = UINT32_MAX;
}

void trail_plan(void)
{
    plan = trial_plan(EXHAUST);
    plan.reduced = reduced;
    plan.path = path;
    plan.path_length = path_length;
    plan.branches = branches;
    plan.branch_count = branch_count;
}

static void insert(struct branch branch)
{
    uint32_t at = branch_count;

    ARRAY_RESERVE(branches, branch_capacity, branch_count);
    for (; at > 0 && branches[at - 1].step > branch.step; at--)
        branches[at] = branches[at - 1];
    branches[at] = branch;
    branch_count++;
}

bool trail_advance(void)
{
    for (uint32_t i = 0; i < result->summary.branch_count; i++)
        insert(result->branches[i]);

    uint32_t open = branch_count;
    while (open > 0 && branches[open - 1].done)
        open--;
    if (open == 0)
        return false;

    struct branch *next = &branches[open - 1];
    while (branches[branch_count - 1].step > next->step)
        branch_count--;
    path_length = next->step;
    furthest_back = MIN(furthest_back, path_length);
    ARRAY_RESERVE(path, path_capacity, path_length);
    memcpy(path, result->schedule, path_length * sizeof *path);

    /* The branch becomes the path, and the old path a branch that is done. */
    path[path_length] = next->agent;
    *next = (struct branch){path_length, result->schedule[path_length], true};
    return true;
}

static uint32_t open_steps_before(uint32_t end)
{
    uint32_t count = 0;

    for (uint32_t i = 0, last = 0; i < branch_count && branches[i].step < end; i++) {
        if (!branches[i].done && branches[i].step != last) {
            last = branches[i].step;
            count++;
        }
    }
    return count;
}

uint32_t trail_open_steps(void)
{
    return open_steps_before(UINT32_MAX);
}

uint32_t trail_untouched_steps(void)
{
    return open_steps_before(furthest_back);
}
