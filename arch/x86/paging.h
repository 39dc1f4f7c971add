/*
 * Two-level page tables. In every directory, physical memory appears at its own addresses below
 * USER_BASE, for the kernel alone.
 */
#pragma once

#include "arch/x86/layout.h"
#include "lib/kernel/basics.h"

#define ENTRIES_PER_TABLE 1024
#define PAGE_TABLE_SPAN   ((uintptr_t)ENTRIES_PER_TABLE * PAGE_SIZE)

/* A page's address, with these flags in its low bits. */
typedef uint32_t page_entry;

#define PAGE_PRESENT  0x001u
#define PAGE_WRITABLE 0x002u
#define PAGE_USER     0x004u
#define PAGE_TOUCHED  0x060u /* accessed and dirty: set in advance, so no CPU writes entries */
#define PAGE_SPARE_1  0x200u /* the processor ignores these three */
#define PAGE_SPARE_2  0x400u
#define PAGE_SPARE_3  0x800u

struct page_directory {
    page_entry tables[ENTRIES_PER_TABLE];
};

/* Has no user pages. A new directory starts as a copy of it. */
extern struct page_directory kernel_directory;

static inline void *page_entry_page(page_entry entry)
{
    return (void *)ROUND_DOWN(entry, PAGE_SIZE);
}

static inline page_entry page_entry_make(void *page, uint32_t flags)
{
    return (uintptr_t)page | flags | PAGE_PRESENT | PAGE_TOUCHED;
}

/* The entry that maps `address`, or NULL if it has no table. */
static inline page_entry *page_entry_find(const struct page_directory *directory, uintptr_t address)
{
    page_entry *table = page_entry_page(directory->tables[address / PAGE_TABLE_SPAN]);

    return table ? &table[address / PAGE_SIZE % ENTRIES_PER_TABLE] : NULL;
}

/* `table` is a page of entries, ready to be used. */
void page_table_install(struct page_directory *, uintptr_t address, void *table);

/* Also empties this CPU's TLB. */
void page_directory_load(const struct page_directory *);
/* Takes one page out of this CPU's TLB. */
void page_forget(uintptr_t address);

/* Unmaps the lowest page of a kernel stack. Only before the other CPUs start. */
void paging_guard_stack(void *stack);

/* For machine_init: builds kernel_directory, and turns paging on in one CPU. */
void paging_init(void);
void paging_enable(void);
