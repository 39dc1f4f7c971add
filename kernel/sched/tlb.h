/* Which page directory each CPU has loaded, and making the CPUs forget what they cached of it. */
#pragma once

#include "arch/x86/paging.h"

/* Loads the directory, unless this CPU has it already. Interrupts must be off. */
void tlb_switch(const struct page_directory *);

/*
 * Returns once no CPU can still be using an old entry of the directory, through its TLB or by
 * having looked the entry up with interrupts off. Interrupts must be on, since the other CPUs
 * may be waiting for this one in the same way.
 */
void tlb_flush(const struct page_directory *);

/* The same for one entry, or one table that has no pages. This CPU keeps the rest of its TLB. */
void tlb_flush_page(const struct page_directory *, uintptr_t address);

/* For INTERRUPT_FLUSH. */
void tlb_answer_flush(void);
