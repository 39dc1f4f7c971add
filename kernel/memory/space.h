/*
 * Address spaces. The page tables are the only record of what is mapped: an entry that is
 * reserved but not present gets a page of zeroes when it is first touched.
 *
 * Addresses and lengths are whole pages. A function that returns int gives 0 or a negated errno.
 */
#pragma once

#include "arch/x86/paging.h"
#include "kernel/sync/semaphore.h"

#define MAX_PROCESSES 256

#define PAGE_RESERVED PAGE_SPARE_1
#define PAGE_SHARED   PAGE_SPARE_2 /* fork does not copy it */
#define PAGE_OF_FILE  PAGE_SPARE_3 /* a program's text, or shared by way of a file's name */

struct address_space {
    struct page_directory *directory;
    struct semaphore layout; /* held to change what is reserved; a first touch does without it */
    uintptr_t full_from;     /* guarded by that: a search for room need not look above here */
    bool is_vital;           /* may have the last pages of memory */

    /* Only for one that has been lent: see clone.h. */
    struct address_space *twin;
    uint32_t *marks;          /* a page of bits, for where the two may differ */
    uint32_t pages_forgotten; /* by the TLB, in the present rewind */
};

/* These may sleep. */

/* NULL if memory is short. */
struct address_space *space_create(void);
/* No thread may still belong to it. */
void space_destroy(struct address_space *);

/* `flags` are an entry's. If `*address` is 0, chooses the highest place that is free. */
int space_reserve(struct address_space *, uintptr_t *address, size_t length, uint32_t flags);
void space_unmap(struct address_space *, uintptr_t address, size_t length);
/* Sets PAGE_USER and PAGE_WRITABLE as in `flags`, and adds any other. */
int space_protect(struct address_space *, uintptr_t address, size_t length, uint32_t flags);

/* The rest never sleep. */

bool space_range_is_valid(uintptr_t address, size_t length);

/* Needs the layout lock, or the space to itself. Only a rewind takes a table away again. */
bool space_add_tables(struct address_space *, uintptr_t address, size_t length);

/* Backs a reserved entry with the caller's page, or releases the page if it is too late. */
SELDOM_CALLED void space_install(struct address_space *, uintptr_t address, void *page);

/* The entry for any address at all; 0 if it is not the user's. */
page_entry space_entry(const struct address_space *, uintptr_t address);

/*
 * Checks that the user may touch `address`, backs it if need be, and says where the kernel finds
 * it. Interrupts must be off, and the answer is good until they are on: a page is freed only
 * after a TLB flush, which waits for this CPU.
 */
int space_resolve(struct address_space *, uintptr_t address, bool writing, void **memory);
