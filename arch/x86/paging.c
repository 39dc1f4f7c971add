/* The kernel's own page tables, and switching between directories. */
#include "arch/x86/paging.h"

#include "arch/x86/acpi.h"
#include "arch/x86/machine.h"
#include "arch/x86/registers.h"
#include "lib/kernel/string.h"

#define PAGE_UNCACHED 0x018u

extern char kernel_code_start[], kernel_code_end[];

_Alignas(PAGE_SIZE) struct page_directory kernel_directory;

void page_table_install(struct page_directory *directory, uintptr_t address, void *table)
{
    /* Other CPUs walk the directory without a lock, and must find the table filled in. */
    __atomic_store_n(&directory->tables[address / PAGE_TABLE_SPAN],
                     page_entry_make(table, PAGE_WRITABLE | PAGE_USER), __ATOMIC_RELEASE);
}

void page_directory_load(const struct page_directory *directory)
{
    cr3_write((uintptr_t)directory);
}

void page_forget(uintptr_t address)
{
    __asm__ volatile("invlpg (%0)" : : "r"(address) : "memory");
}

static char *spare_tables;

static void map_to_itself(uintptr_t address, uint32_t flags)
{
    if (!page_entry_find(&kernel_directory, address)) {
        page_table_install(&kernel_directory, address, memset(spare_tables, 0, PAGE_SIZE));
        spare_tables += PAGE_SIZE;
    }
    *page_entry_find(&kernel_directory, address) = page_entry_make((void *)address, flags);
}

void paging_init(void)
{
    uintptr_t end = boot_info.free_memory.end;

    spare_tables = boot_memory_take((end / PAGE_TABLE_SPAN + 3) * PAGE_SIZE);

    /* Page zero stays unmapped, to catch null pointers. */
    for (uintptr_t page = PAGE_SIZE; page < end; page += PAGE_SIZE) {
        bool is_code = page >= (uintptr_t)kernel_code_start && page < (uintptr_t)kernel_code_end;
        map_to_itself(page, is_code ? 0 : PAGE_WRITABLE);
    }
    map_to_itself(acpi.local_apic, PAGE_WRITABLE | PAGE_UNCACHED);
    map_to_itself(acpi.io_apic, PAGE_WRITABLE | PAGE_UNCACHED);
}

void paging_enable(void)
{
    page_directory_load(&kernel_directory);
    cr0_change(CR0_PAGING | CR0_WRITE_PROTECT, CR0_NO_CACHE);
}

void paging_guard_stack(void *stack)
{
    *page_entry_find(&kernel_directory, (uintptr_t)stack) = 0;
    page_forget((uintptr_t)stack);
}
