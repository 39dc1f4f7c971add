/* Gives every pointer of every system call each kind of bad address, and requires a refusal. */
#include "tests/stress/support.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

#define BAD 0xbad00badu /* stands for the address under test */

enum access {
    READS,
    WRITES
};

struct attempt {
    enum access access;
    uint32_t number, a, b, c;
};

static uint32_t read_only_page, guard_page;

/* The kernel's memory, from its first page to its last; devices; and the program's own. */
static uint32_t bad_address(size_t index, enum access access)
{
    uint32_t addresses[] = {8,
                            0xb8000,
                            0x100000,
                            0x200000,
                            16u << 20,
                            USER_BASE - 8,
                            USER_TOP,
                            0xfee00000,
                            -8u,
                            guard_page,
                            access == WRITES ? read_only_page : 0};
    return index < COUNT_OF(addresses) ? addresses[index] : 0;
}

static void bad_pages_map(void)
{
    read_only_page = (uint32_t)mmap(NULL, PAGE, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    guard_page = (uint32_t)mmap(NULL, PAGE, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

/* Some pointers lie inside a structure. Those that may be the bad one are kept here. */
static struct transfer transfer = {.length = DISK_SECTOR_SIZE};
static uint32_t strings[2];

static void attempt_all_addresses(const struct attempt *attempt)
{
    uint32_t bad;
    for (size_t i = 0; (bad = bad_address(i, attempt->access)) != 0; i++) {
        transfer.buffer = strings[0] = bad;
#define ARGUMENT(name) (attempt->name == BAD ? bad : attempt->name)
        int result = CALL(attempt->number, ARGUMENT(a), ARGUMENT(b), ARGUMENT(c));
        if (result != -EFAULT)
            fail("call %lu returned %d for the address %#lx", (unsigned long)attempt->number,
                 result, (unsigned long)bad);
    }
}

static void calls_that_return_errors(void)
{
    static uint32_t word, no_strings[1];
    static struct word_wait how = {.kind = WAIT_SEM};
    int ends[2];
    uint32_t file = open("file", O_RDWR | O_CREAT, 0666);
    uint32_t disk = open("dev/disk", O_RDWR);
    uint32_t zero = open("dev/zero", O_RDONLY);
    REQUIRE(pipe(ends) == 0 && write(ends[1], "bytes", 5) == 5);
    REQUIRE(ftruncate((int)file, PAGE) == 0 && unlink("file") == 0);
    bad_pages_map();

    const uint32_t program = (uint32_t) "bin/false";
    const struct attempt attempts[] = {
        {WRITES, SYS_WORD_WAIT, BAD, 0, (uint32_t)&how},
        {READS, SYS_WORD_WAIT, (uint32_t)&word, 0, BAD},
        {WRITES, SYS_WORD_WAKE, BAD, 1, 0},
        {WRITES, SYS_CLOCK, CLOCK_SINCE_BOOT, BAD, 0},
        {READS, SYS_SLEEP, BAD, 0, 0},
        {READS, SYS_THREAD_CREATE, BAD, 0, 0},
        {READS, SYS_EXEC, BAD, (uint32_t)no_strings, (uint32_t)no_strings},
        {READS, SYS_EXEC, program, BAD, (uint32_t)no_strings},
        {READS, SYS_EXEC, program, (uint32_t)no_strings, BAD},
        {READS, SYS_EXEC, program, (uint32_t)strings, (uint32_t)no_strings},
        {READS, SYS_EXEC, program, (uint32_t)no_strings, (uint32_t)strings},
        {READS, SYS_MAP, BAD, 0, 0},
        {READS, SYS_OPEN, BAD, OPEN_READ, 0},
        {WRITES, SYS_READ, file, BAD, 4},
        {WRITES, SYS_READ, zero, BAD, 4},
        {WRITES, SYS_READ, ends[0], BAD, 4},
        {WRITES, SYS_READ, disk, BAD, DISK_SECTOR_SIZE},
        {READS, SYS_WRITE, file, BAD, 4},
        {READS, SYS_WRITE, STDOUT_FILENO, BAD, 4},
        {READS, SYS_WRITE, ends[1], BAD, 4},
        {READS, SYS_WRITE, disk, BAD, DISK_SECTOR_SIZE},
        {READS, SYS_READ_AT, file, BAD, 0},
        {WRITES, SYS_READ_AT, file, (uint32_t)&transfer, 0},
        {READS, SYS_WRITE_AT, file, BAD, 0},
        {READS, SYS_WRITE_AT, file, (uint32_t)&transfer, 0},
        {WRITES, SYS_PIPE, BAD, 0, 0},
        {WRITES, SYS_STAT, file, BAD, 0},
        {WRITES, SYS_CONTROL, disk, CONTROL_DISK_STATUS, BAD},
        {READS, SYS_UNLINK, BAD, 0, 0},
        {READS, SYS_RENAME, BAD, (uint32_t) "new", 0},
        {READS, SYS_RENAME, program, BAD, 0},
        {WRITES, SYS_LIST, 0, BAD, 0},
        {WRITES, SYS_STATISTICS, BAD, 0, 0},
        {WRITES, SYS_THREADS, BAD, 1, 0},
    };
    for (size_t i = 0; i < COUNT_OF(attempts); i++)
        attempt_all_addresses(&attempts[i]);
}

static void waits_for_children(void)
{
    uint32_t bad;
    bad_pages_map();
    for (size_t i = 0; (bad = bad_address(i, WRITES)) != 0; i++) {
        int result = CALL(SYS_FORK_AND_WAIT, bad, 0, 0);
        if (result == 0 || fork() == 0)
            _exit(0);
        REQUIRE(result == -EFAULT && CALL(SYS_WAITPID, -1, bad, 0) == -EFAULT);
    }
}

static uint32_t fatal_number, fatal_address;

static void call_fatally(void)
{
    CALL(fatal_number, fatal_address, 0, 0);
}

static void store_directly(void)
{
    *(volatile uint32_t *)fatal_address = 0;
}

static void load_directly(void)
{
    (void)*(volatile uint32_t *)fatal_address;
}

static void calls_that_end_the_process(void)
{
    bad_pages_map();
    for (size_t i = 0; (fatal_address = bad_address(i, WRITES)) != 0; i++) {
        for (fatal_number = SYS_P; fatal_number <= SYS_CONDITION_QUEUE; fatal_number++) {
            int status = process_finish(process_start(call_fatally));
            REQUIRE(status == 128 + SIGSEGV || status == 128 + SIGABRT);
        }
        REQUIRE(process_finish(process_start(store_directly)) == 128 + SIGSEGV);
        if (fatal_address != read_only_page)
            REQUIRE(process_finish(process_start(load_directly)) == 128 + SIGSEGV);
    }
}

static void kernel_cannot_be_mapped(void)
{
    uint32_t bad;
    for (size_t i = 1; (bad = bad_address(i, READS) & -PAGE) != 0; i++) {
        struct mapping mapping = {bad, 2 * PAGE, MAPPING_READ | MAPPING_WRITE, .fd = -1};
        REQUIRE(CALL(SYS_MAP, &mapping, 0, 0) == -EINVAL);
        REQUIRE(CALL(SYS_UNMAP, bad, 2 * PAGE, 0) == -EINVAL);
        REQUIRE(CALL(SYS_PROTECT, bad, 2 * PAGE, MAPPING_READ) < 0);
    }
    /* A length that wraps round to the kernel. */
    REQUIRE(CALL(SYS_UNMAP, USER_TOP - PAGE, 0x20000000, 0) == -EINVAL);
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {
        {"calls-that-return-errors", calls_that_return_errors},
        {"waits-for-children", waits_for_children},
        {"calls-that-end-the-process", calls_that_end_the_process},
        {"kernel-cannot-be-mapped", kernel_cannot_be_mapped},
    };
    return scenarios_main(argc, argv, scenarios, COUNT_OF(scenarios), job_run);
}
