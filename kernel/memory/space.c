/* Address spaces. */
#include "kernel/memory/space.h"

#include "kernel/memory/page.h"
#include "kernel/memory/pool.h"
#include "kernel/memory/scan.h"
#include "kernel/sched/tlb.h"
#include "lib/kernel/errors.h"

static struct address_space spaces[3 * MAX_PROCESSES]; /* its own, a twin, and one for exec */
static struct pool space_pool = POOL(spaces);

/* How many pages from `at` come before `end` and share its table. Their entries lie in a row. */
static size_t pages_in_table(uintptr_t at, uintptr_t end)
{
    return MIN(end - at, PAGE_TABLE_SPAN - at % PAGE_TABLE_SPAN) / PAGE_SIZE;
}

/* Whatever changes an entry must say so here, for the twin's sake. */
static void mark_changed(struct address_space *space, uintptr_t address, size_t length)
{
    for (uintptr_t at = address, pages; space->marks && at < address + length;
         at += pages * PAGE_SIZE) {
        size_t first = at / PAGE_SIZE % ENTRIES_PER_TABLE;
        pages = pages_in_table(at, address + length);
        if (page_entry_find(space->directory, at))
            __atomic_fetch_or(&space->marks[at / PAGE_TABLE_SPAN],
                              2 * mark_of(first + pages - 1) - mark_of(first), __ATOMIC_RELAXED);
    }
}

/* ---- Single entries, which a thread of the process may be backing at any moment ---- */

bool space_range_is_valid(uintptr_t address, size_t length)
{
    return address % PAGE_SIZE == 0 && address >= USER_BASE && address <= USER_TOP &&
           length <= USER_TOP - address;
}

page_entry space_entry(const struct address_space *space, uintptr_t address)
{
    const page_entry *slot = page_entry_find(space->directory, address);

    if (!slot || address < USER_BASE || address >= USER_TOP)
        return 0;
    return __atomic_load_n(slot, __ATOMIC_ACQUIRE);
}

static bool replace(page_entry *slot, page_entry old, page_entry new)
{
    return __atomic_compare_exchange_n(slot, &old, new, false, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST);
}

void space_install(struct address_space *space, uintptr_t address, void *page)
{
    page_entry entry = space_entry(space, address);

    mark_changed(space, ROUND_DOWN(address, PAGE_SIZE), PAGE_SIZE);
    if ((entry & (PAGE_RESERVED | PAGE_PRESENT)) != PAGE_RESERVED ||
        !replace(page_entry_find(space->directory, address), entry, page_entry_make(page, entry)))
        page_release(page);
}

int space_resolve(struct address_space *space, uintptr_t address, bool writing, void **memory)
{
    uint32_t needed = PAGE_RESERVED | PAGE_USER | (writing ? PAGE_WRITABLE : 0);

    for (;;) {
        page_entry entry = space_entry(space, address);
        if ((entry & needed) != needed)
            return -EFAULT;
        if (entry & PAGE_PRESENT) {
            *memory = (char *)page_entry_page(entry) + address % PAGE_SIZE;
            return 0;
        }

        void *page = page_allocate(space->is_vital ? PAGE_VITAL : PAGE_ORDINARY);
        if (!page)
            return -ENOMEM;
        space_install(space, address, page);
    }
}

/* ---- Ranges ---- */

bool space_add_tables(struct address_space *space, uintptr_t address, size_t length)
{
    for (uintptr_t at = ROUND_DOWN(address, PAGE_TABLE_SPAN); at < address + length;
         at += PAGE_TABLE_SPAN) {
        if (page_entry_find(space->directory, at))
            continue;
        void *table = page_allocate(PAGE_ORDINARY);
        if (!table)
            return false;
        page_table_install(space->directory, at, table);
        mark_changed(space, at, PAGE_SIZE);
    }
    return true;
}

/* The lowest reserved page in the range, or 0. */
static uintptr_t first_reserved(const struct address_space *space, uintptr_t address, size_t length)
{
    for (uintptr_t at = address, pages; at < address + length; at += pages * PAGE_SIZE) {
        const page_entry *entries = page_entry_find(space->directory, at);
        pages = pages_in_table(at, address + length);
        size_t first = entries ? next_with(PAGE_RESERVED, entries, 0, pages) : pages;
        if (first < pages)
            return at + first * PAGE_SIZE;
    }
    return 0;
}

static void fill_entries(struct address_space *space, uintptr_t address, size_t length,
                         page_entry entry)
{
    mark_changed(space, address, length);
    for (uintptr_t at = address, pages; at < address + length; at += pages * PAGE_SIZE) {
        page_entry *entries = page_entry_find(space->directory, at);
        pages = pages_in_table(at, address + length);
#pragma GCC unroll 8
        for (size_t i = 0; i < pages; i++)
            entries[i] = entry;
    }
}

static uintptr_t find_room(const struct address_space *space, size_t length)
{
    for (uintptr_t end = space->full_from; end - USER_BASE >= length;) {
        uintptr_t obstacle = first_reserved(space, end - length, length);
        if (!obstacle)
            return end - length;
        end = obstacle;
    }
    return 0;
}

int space_reserve(struct address_space *space, uintptr_t *address, size_t length, uint32_t flags)
{
    int error = 0;

    semaphore_P(&space->layout);
    if (!*address)
        *address = find_room(space, length);
    else if (first_reserved(space, *address, length))
        error = -EEXIST;
    if (!error && (!*address || !space_add_tables(space, *address, length)))
        error = -ENOMEM;
    if (!error)
        fill_entries(space, *address, length, PAGE_RESERVED | flags);
    if (!error && *address + length == space->full_from)
        space->full_from = *address;
    semaphore_V(&space->layout);
    return error;
}

void space_unmap(struct address_space *space, uintptr_t address, size_t length)
{
    bool had_pages = false;

    /* First make the pages unreachable, keeping only their addresses in the entries. */
    semaphore_P(&space->layout);
    mark_changed(space, address, length);
    space->full_from = MAX(space->full_from, address + length);
    for (uintptr_t at = address; at < address + length; at += PAGE_SIZE)
        if (space_entry(space, at))
            had_pages |= __atomic_and_fetch(page_entry_find(space->directory, at), -PAGE_SIZE,
                                            __ATOMIC_SEQ_CST) != 0;

    /* Another CPU may still be using one, so free them only after the flush. */
    if (had_pages)
        tlb_flush(space->directory);
    for (uintptr_t at = address; had_pages && at < address + length; at += PAGE_SIZE) {
        void *page = page_entry_page(space_entry(space, at));
        if (page) {
            *page_entry_find(space->directory, at) = 0;
            page_release(page);
        }
    }
    semaphore_V(&space->layout);
}

int space_protect(struct address_space *space, uintptr_t address, size_t length, uint32_t flags)
{
    int error = 0;
    bool had_pages = false;

    semaphore_P(&space->layout);
    mark_changed(space, address, length);
    for (uintptr_t at = address; !error && at < address + length;) {
        page_entry entry = space_entry(space, at);
        if (!entry) {
            error = -ENOMEM;
        } else if (entry & PAGE_OF_FILE && flags & ~entry & PAGE_WRITABLE) {
            error = -EACCES; /* we do not remember whether the file was open for writing */
        } else if (replace(page_entry_find(space->directory, at), entry,
                           (entry & ~(PAGE_USER | PAGE_WRITABLE)) | flags)) {
            had_pages |= entry & PAGE_PRESENT;
            at += PAGE_SIZE;
        }
    }
    if (had_pages)
        tlb_flush(space->directory);
    semaphore_V(&space->layout);
    return error;
}

/* ---- Whole spaces ---- */

struct address_space *space_create(void)
{
    struct address_space *space = pool_take(&space_pool);

    if (!space)
        return NULL;
    space->layout = (struct semaphore)SLEEPING_LOCK("layout");
    space->full_from = USER_TOP;
    space->directory = page_duplicate(&kernel_directory);
    if (!space->directory) {
        pool_give_back(&space_pool, space);
        return NULL;
    }
    return space;
}

static HOT_PATH void destroy(struct address_space *space)
{
    /* No thread is left to reach the pages, so they need not wait for the flush. */
    for_each_table(i, space) {
        page_entry *table = page_entry_page(space->directory->tables[i]);
        for_each_present(j, table, 0, ENTRIES_PER_TABLE)
            page_release(page_entry_page(table[j]));
    }

    tlb_flush(space->directory); /* an idle CPU may still have it loaded, and walk its tables */
    for_each_table(i, space)
        page_release(page_entry_page(space->directory->tables[i]));
    page_release(space->directory);
    if (space->marks)
        page_release(space->marks);
    pool_give_back(&space_pool, space);
}

void space_destroy(struct address_space *space)
{
    if (space->twin)
        destroy(space->twin);
    destroy(space);
}
