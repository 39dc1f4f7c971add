/* Copying an address space: afresh, or into a twin that is nearly the same already. */
#include "kernel/memory/clone.h"

#include "kernel/memory/page.h"
#include "kernel/memory/scan.h"
#include "kernel/sched/tlb.h"
#include "lib/kernel/string.h"

/*
 * What a child gets in place of a present entry; 0 if memory is short. Private pages are copied
 * now, not on their first write. So a page in use never moves, and its physical address can name
 * the synchronization objects in it.
 */
static page_entry clone_entry(page_entry entry)
{
    if (entry & PAGE_SHARED) {
        page_retain(page_entry_page(entry));
        return entry;
    }
    void *copy = page_duplicate(page_entry_page(entry));
    return copy ? page_entry_make(copy, entry % PAGE_SIZE) : 0;
}

/* Even when it fails, it leaves no entry for a page that the clone has no claim on. */
static bool clone_table(struct address_space *clone, uintptr_t address, const page_entry *original)
{
    page_entry *table = page_duplicate(original);
    bool complete = true;

    if (!table)
        return false;
    for_each_present(i, table, 0, ENTRIES_PER_TABLE) {
        table[i] = complete ? clone_entry(table[i]) : 0;
        complete = table[i] != 0;
    }
    page_table_install(clone->directory, address, table);
    return complete;
}

HOT_PATH struct address_space *space_clone(struct address_space *original)
{
    struct address_space *clone = space_create();
    bool complete = true;

    if (!clone)
        return NULL;
    clone->is_vital = original->is_vital;
    semaphore_P(&original->layout);
    clone->full_from = original->full_from;
    for_each_table(i, original)
        complete = complete && clone_table(clone, i * PAGE_TABLE_SPAN,
                                           page_entry_page(original->directory->tables[i]));
    semaphore_V(&original->layout);

    if (complete)
        return clone;
    space_destroy(clone);
    return NULL;
}

/* ---- Twins ---- */

#define MOST_FORGOTTEN_SINGLY 48

static bool is_private(page_entry entry)
{
    return (entry & (PAGE_PRESENT | PAGE_SHARED)) == PAGE_PRESENT;
}

/*
 * Past a few pages it is quicker to have the directory unloaded, after which no TLB has any to
 * forget. Only then, too, does QEMU enlarge a TLB that a large program has outgrown.
 */
static void forget(struct address_space *space, uintptr_t address)
{
    if (++space->pages_forgotten == MOST_FORGOTTEN_SINGLY)
        tlb_flush(space->directory);
    else
        tlb_flush_page(space->directory, address);
}

/* Reuses a private page if it can, which keeps its TLB entry good. False if memory is short. */
static bool match_entry(struct address_space *space, uintptr_t address, page_entry wanted)
{
    page_entry *slot = page_entry_find(space->directory, address);
    page_entry old = *slot;

    if (is_private(wanted) && old % PAGE_SIZE == wanted % PAGE_SIZE) {
        memcpy(page_entry_page(old), page_entry_page(wanted), PAGE_SIZE);
        return true;
    }
    *slot = wanted & PAGE_PRESENT ? clone_entry(wanted) : wanted;
    if (old & PAGE_PRESENT) {
        forget(space, address);
        page_release(page_entry_page(old));
    }
    return *slot || !wanted;
}

static size_t next_unlike(const page_entry *a, const page_entry *b, size_t i, size_t end)
{
    while (i < end && a[i] == b[i])
        i++;
    return i;
}

/* A group stays marked if it has a private page, since a store to that changes no entry. */
static bool match_table(struct address_space *space, uintptr_t address, const page_entry *wanted,
                        uint32_t *marks)
{
    if (!space_add_tables(space, address, PAGE_TABLE_SPAN))
        return false;
    const page_entry *table = page_entry_find(space->directory, address);
    uint32_t groups = *marks;

    for (*marks = 0; groups; groups &= groups - 1) {
        size_t first = __builtin_ctz(groups) * ENTRIES_PER_MARK;
        size_t end = first + ENTRIES_PER_MARK;
        for (size_t i = first; (i = next_unlike(table, wanted, i, end)) < end; i++) {
            if (!match_entry(space, address + i * PAGE_SIZE, wanted[i]))
                return false;
            *marks |= is_private(wanted[i]) ? mark_of(i) : 0;
        }
    }
    return true;
}

static void drop_table(struct address_space *space, uintptr_t address)
{
    page_entry *table = page_entry_find(space->directory, address);

    for_each_present(i, table, 0, ENTRIES_PER_TABLE)
        match_entry(space, address + i * PAGE_SIZE, 0);
    space->directory->tables[address / PAGE_TABLE_SPAN] = 0;
    forget(space, address);
    page_release(table);
}

/* Makes `space` like `model`. Of the two, the one that is not the twin has the marks. */
static HOT_PATH bool match(struct address_space *space, const struct address_space *model,
                           uint32_t *marks)
{
    space->pages_forgotten = 0;
    space->is_vital = model->is_vital;
    space->full_from = model->full_from;
    for_each_with(UINT32_MAX, i, marks, FIRST_USER_TABLE, USER_TABLES_END) {
        uintptr_t address = i * PAGE_TABLE_SPAN;
        const page_entry *wanted = page_entry_find(model->directory, address);

        if (!wanted) {
            drop_table(space, address);
            marks[i] = 0;
        } else if (!match_table(space, address, wanted, &marks[i])) {
            return false;
        }
    }
    return true;
}

/* An empty twin differs wherever the space has a table. */
static struct address_space *create_twin(struct address_space *space)
{
    if (!space->marks)
        space->marks = page_allocate(PAGE_ORDINARY);
    if (!space->marks)
        return NULL;
    for_each_table(i, space)
        space->marks[i] = UINT32_MAX;
    return space_create();
}

struct address_space *space_take_twin(struct address_space *space)
{
    struct address_space *twin = space->twin ? space->twin : create_twin(space);

    space->twin = NULL;
    if (!twin || match(twin, space, space->marks))
        return twin;
    space_destroy(twin);
    return NULL;
}

bool space_rewind(struct address_space *space, struct address_space *twin)
{
    if (!match(space, twin, space->marks))
        return false;
    space->twin = twin;
    return true;
}
