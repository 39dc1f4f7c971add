/* The set of racing sites, as a sorted array. */
#include "run/sites.h"

#include "base/arena.h"
#include "base/record.h"
#include "run/plan.h"

#include <string.h>

static uint32_t *sites;
static uint32_t count, capacity;

static uint32_t position(uint32_t site)
{
    uint32_t low = 0;

    for (uint32_t high = count; low < high;) {
        uint32_t middle = (low + high) / 2;
        if (sites[middle] < site)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool sites_contain(uint32_t site)
{
    uint32_t at = position(site);
    return at < count && sites[at] == site;
}

void sites_propose(uint32_t site)
{
    if (sites_contain(site))
        return;
    for (uint32_t i = 0; i < result->summary.site_count; i++)
        if (result->sites[i] == site)
            return;
    if (result->summary.site_count < MAX_SITES)
        result->sites[result->summary.site_count++] = site;
}

bool sites_add(uint32_t site)
{
    uint32_t at = position(site);

    if (count == MAX_SITES)
        return false;
    ARRAY_RESERVE(sites, capacity, count);
    memmove(&sites[at + 1], &sites[at], (count++ - at) * sizeof *sites);
    sites[at] = site;
    return true;
}

void sites_record(void)
{
    record_list("sites", sites, count);
}
