/* Pages and address spaces. */
#include "tests/kernel/harness.h"

#include "kernel/memory/clone.h"
#include "kernel/memory/page.h"
#include "kernel/memory/user_copy.h"
#include "kernel/sched/tlb.h"
#include "lib/kernel/errors.h"

#define READ_WRITE (PAGE_USER | PAGE_WRITABLE)

static int poke(struct address_space *space, uintptr_t address, uint32_t value)
{
    return copy_to_space(space, address, &value, sizeof value);
}

KERNEL_TEST(spaces_give_back_every_page, 1)
{
    uint32_t before = page_count_free();
    struct address_space *space = space_create();
    uintptr_t address = 0;

    EXPECT(space_reserve(space, &address, 64 << 20, READ_WRITE) == 0);
    EXPECT(before - page_count_free() < 32); /* tables only */
    EXPECT(poke(space, address, 1) == 0);

    struct address_space *clone = space_clone(space);
    EXPECT(poke(clone, address, 2) == 0);
    EXPECT(peek_word(space->directory, address) == 1);
    space_destroy(clone);
    space_destroy(space);
    EXPECT(page_count_free() == before);
}

KERNEL_TEST(only_the_users_own_pages_can_be_written, 1)
{
    struct address_space *space = space_create();
    uintptr_t page = USER_BASE;

    EXPECT(space_reserve(space, &page, PAGE_SIZE, READ_WRITE) == 0);
    EXPECT(poke(space, 0, 0) == -EFAULT);
    EXPECT(poke(space, (uintptr_t)&page, 0) == -EFAULT);
    EXPECT(poke(space, page + PAGE_SIZE - 2, 0) == -EFAULT);
    EXPECT(poke(space, 0xfee00000, 0) == -EFAULT);
    EXPECT(space_protect(space, page, PAGE_SIZE, PAGE_USER) == 0);
    EXPECT(poke(space, page, 0) == -EFAULT);
    space_destroy(space);
}

static struct address_space *watched;
static volatile int step;

static void set_directory(const struct page_directory *directory)
{
    interrupts_disable();
    thread_current()->directory = directory;
    if (directory)
        tlb_switch(directory);
    interrupts_enable();
}

static void read_across_a_remapping(int unused)
{
    set_directory(watched->directory);
    EXPECT(*(volatile uint32_t *)USER_BASE == 1);
    step = 1;
    SPIN_UNTIL(step == 2);
    EXPECT(*(volatile uint32_t *)USER_BASE == 2);
    set_directory(NULL);
}

KERNEL_TEST(unmapping_reaches_other_cpus, 2)
{
    uintptr_t page = USER_BASE;

    watched = space_create();
    space_reserve(watched, &page, PAGE_SIZE, READ_WRITE);
    poke(watched, page, 1);
    void *old = page_entry_page(space_entry(watched, page));
    page_retain(old); /* so that the new page is another */
    test_spawn(read_across_a_remapping, 0, 1);
    SPIN_UNTIL(step == 1);

    space_unmap(watched, page, PAGE_SIZE);
    space_reserve(watched, &page, PAGE_SIZE, READ_WRITE);
    poke(watched, page, 2);
    step = 2;
    test_join_all();
    page_release(old);
    space_destroy(watched);
}
