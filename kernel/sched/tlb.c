/*
 * Which page directory each CPU has loaded. Loading one is slow, so a kernel thread runs on
 * whichever it finds, and a flush is also how a CPU is made to let go of a dead one.
 */
#include "kernel/sched/tlb.h"

#include "kernel/base/panic.h"
#include "kernel/sched/thread.h"

static struct tlb {
    /* Written by its own CPU. The two differ only in the middle of a load. */
    _Alignas(64) const struct page_directory *volatile loading;
    const struct page_directory *volatile loaded;

    /* A ticket for each request, and the last ticket answered. */
    volatile uint32_t requested, answered;
} tlbs[MAX_CPUS];

static void load(struct tlb *tlb, const struct page_directory *directory)
{
    /* Either a flusher sees this store, or the load below sees the flusher's changes. */
    __atomic_store_n(&tlb->loading, directory, __ATOMIC_SEQ_CST);
    page_directory_load(directory);
    tlb->loaded = directory;
}

void tlb_switch(const struct page_directory *directory)
{
    struct tlb *tlb = &tlbs[cpu_current()->index];

    if (tlb->loaded != directory)
        load(tlb, directory);
}

void tlb_answer_flush(void)
{
    struct tlb *tlb = &tlbs[cpu_current()->index];
    const struct page_directory *needed = thread_current()->directory;
    uint32_t ticket = tlb->requested;

    load(tlb, needed ? needed : &kernel_directory);
    tlb->answered = ticket;
}

/* This CPU need forget only `page`, unless that is 0. */
static void flush(const struct page_directory *directory, uintptr_t page)
{
    uint32_t tickets[MAX_CPUS];
    bool asked[MAX_CPUS] = {0};

    if (interrupts_are_off())
        panic("flushing TLBs with interrupts off could deadlock");

    interrupts_disable();
    __atomic_thread_fence(__ATOMIC_SEQ_CST);
    for (int i = 0; i < machine_cpu_count(); i++) {
        if (tlbs[i].loading != directory && tlbs[i].loaded != directory)
            continue;
        if (page && i == cpu_current()->index) {
            page_forget(page);
            continue;
        }
        asked[i] = true;
        tickets[i] = __atomic_add_fetch(&tlbs[i].requested, 1, __ATOMIC_SEQ_CST);
        if (i == cpu_current()->index)
            tlb_answer_flush();
        else
            machine_interrupt_cpu(i, INTERRUPT_FLUSH);
    }
    interrupts_enable();

    for (int i = 0; i < MAX_CPUS; i++)
        while (asked[i] && (int32_t)(tlbs[i].answered - tickets[i]) < 0)
            machine_relax();
}

void tlb_flush(const struct page_directory *directory)
{
    flush(directory, 0);
}

void tlb_flush_page(const struct page_directory *directory, uintptr_t address)
{
    flush(directory, address);
}
