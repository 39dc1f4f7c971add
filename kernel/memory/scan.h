/* Looking through page tables, for the files of this folder. */
#pragma once

#include "arch/x86/paging.h"

#include <baton/abi.h>

#define FIRST_USER_TABLE (USER_BASE / PAGE_TABLE_SPAN)
#define USER_TABLES_END  (USER_TOP / PAGE_TABLE_SPAN)

/* The first index from `i` whose entry has `flag`, or else `end`. Most entries do not have it. */
static inline size_t next_with(uint32_t flag, const page_entry *entries, size_t i, size_t end)
{
    for (const page_entry *e = entries + i; i + 8 <= end; i += 8, e += 8)
        if ((e[0] | e[1] | e[2] | e[3] | e[4] | e[5] | e[6] | e[7]) & flag)
            break;
    while (i < end && !(entries[i] & flag))
        i++;
    return i;
}

#define for_each_with(flag, i, entries, first, end)                                                \
    for (size_t i = first; (i = next_with(flag, entries, i, end)) < (end); i++)
#define for_each_present(i, entries, first, end) for_each_with(PAGE_PRESENT, i, entries, first, end)
#define for_each_table(i, space)                                                                   \
    for_each_present(i, (space)->directory->tables, FIRST_USER_TABLE, USER_TABLES_END)

/* In a space's `marks`, a table has a word, and each bit stands for a group of its entries. */
#define ENTRIES_PER_MARK (ENTRIES_PER_TABLE / 32)

static inline uint32_t mark_of(size_t index)
{
    return 1u << index / ENTRIES_PER_MARK;
}
