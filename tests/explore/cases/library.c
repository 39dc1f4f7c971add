/* What threads share through libc, and the ways in which a program ends. */
#include "cases.h"

#include <baton/syscall.h>
#include <errno.h>
#include <sys/mman.h>

static void use_library(int index)
{
    static __thread int mine;
    char *text = malloc(32);

    errno = mine = index;
    snprintf(text, 32, "thread %d", mine);
    printf("%s %f\n", text, 0.5);
    free(text);
    free(strdup("its block is used again"));
}

CASE(no_races_inside_libc, "complete", "schedules=1")
{
    run_copies(3, use_library);
}

static void use_stack(int index)
{
    int local;
    int *address = &local;

    *address = index;
    errno = 0;
}

CASE(stacks_are_used_again, "complete", "")
{
    for (int i = 0; i < 4; i++)
        pthread_detach(start(use_stack, i));
    run_copies(2, use_stack);
}

static char bytes[4], name[16];

static void write_own_byte(int index)
{
    bytes[index] = 1;
}

CASE(neighbouring_bytes, "complete", "schedules=1")
{
    run_copies(4, write_own_byte);
}

static void copy_name(int index)
{
    memcpy(name, index ? "one" : "two", 4);
}

CASE(race_through_memcpy, "race", "")
{
    run_copies(2, copy_name);
}

static struct pair {
    int low, high;
} shared_pair;

static void copy_pair(int reads)
{
    static struct pair copy;

    if (reads)
        copy = shared_pair;
    else
        shared_pair.low = shared_pair.high = 1;
    assert(!reads || copy.low == copy.high);
}

CASE(torn_structure, "assertion", "races=0")
{
    run_copies(2, copy_pair);
}

static int *volatile block;

static void free_or_use(int uses)
{
    int *seen = block;

    if (!uses)
        free(seen);
    else
        *seen = 1;
}

CASE(use_races_with_free, "race", "")
{
    block = malloc(sizeof *block);
    run_copies(2, free_or_use);
}

static void check_then_use(int clears)
{
    if (clears)
        block = NULL;
    else if (block)
        *block = 1;
}

CASE(null_after_the_check, "crash", "")
{
    block = malloc(sizeof *block);
    run_copies(2, check_then_use);
}

static void exit_if_second(int index)
{
    static atomic_int arrivals;

    if (arrivals++ == 1 && index == 0)
        exit(3);
}

CASE(bad_status, "exit", "")
{
    run_copies(2, exit_if_second);
}

static void print_and_fail(int index)
{
    puts("about to fail");
    assert(index == 1);
}

CASE(fails_after_main_returns, "assertion", "")
{
    start(print_and_fail, 0);
}

CASE(main_leaves_first, "complete", "")
{
    start(print_and_fail, 1);
    pthread_exit(NULL);
}

static void sleep_then_write(int index)
{
    sleep(1 + 1000 * index);
    block = index ? block : &shared_pair.low;
    assert(block);
}

CASE(sleep_orders_nothing, "assertion", "")
{
    run_copies(2, sleep_then_write);
}

static int draws[2];

static void draw(int index)
{
    draws[index] = rand();
}

CASE(rand_goes_to_either, "assertion", "")
{
    srand(1);
    int first = rand();
    srand(1);
    run_copies(2, draw);
    assert(draws[0] == first);
}

static void append_line(int index)
{
    FILE *file = fopen("log", "a");

    fprintf(file, "%d\n", index);
    fclose(file);
}

CASE(files_start_clean, "complete", "")
{
    assert(access("log", F_OK) != 0);
    run_copies(2, append_line);
}

static void print_in_two_parts(int index)
{
    flockfile(stdout);
    printf("%d", index);
    assert(++draws[0] == 1);
    draws[0]--;
    puts("");
    funlockfile(stdout);
}

CASE(stream_as_a_lock, "complete", "")
{
    run_pair(print_in_two_parts, print_in_two_parts);
}

CASE(forks, "refused", "")
{
    fork();
}

CASE(alarm_as_a_watchdog, "complete", "")
{
    alarm(60);
    run_copies(2, draw);
}

static void name_or_print(int prints)
{
    if (prints)
        printf("%*d %.1f %lld %% %.2s\n", 3, 1, 0.5, 2LL, name);
    else
        name[draws[0]] = 'x';
}

CASE(race_through_printf, "race", "")
{
    strcpy(name, "name");
    draws[0] = 1;
    run_copies(2, name_or_print);
}

CASE(precision_limits_what_printf_reads, "complete", "")
{
    strcpy(name, "name");
    draws[0] = 2;
    run_copies(2, name_or_print);
}

static void look_at_semaphore(int index)
{
    static sem_t semaphore;

    if (index == 0)
        sem_getvalue(&semaphore, &draws[0]);
    else
        draws[1] = draws[0];
}

CASE(race_through_a_result, "race", "")
{
    run_copies(2, look_at_semaphore);
}

#define PAGE 4096

static _Alignas(PAGE) char global_pages[2][PAGE] = {{1}};
static atomic_int arrivals;

static void find_clean(volatile char *byte, char value)
{
    assert(*byte == value);
    *byte = 2;
}

static void spoil_stack_and_heap(int index)
{
    volatile char deep[3 * PAGE];
    char *block = malloc(2 * PAGE);

    find_clean(&deep[PAGE], 0);
    find_clean(&block[PAGE], 0);
    if (index % 4 == 0)
        arrivals++;
}

/* With more threads than have their stacks made in advance. */
CASE(each_schedule_starts_clean, "complete", "schedules=6")
{
    find_clean(global_pages[0], 1);
    find_clean(global_pages[1], 0);
    find_clean(mmap((void *)0x70000000, PAGE, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), 0);
    run_copies(9, spoil_stack_and_heap);
    assert(mprotect(global_pages[0], PAGE, PROT_NONE) == 0 && munmap(global_pages[1], PAGE) == 0);
}

CASE(malloc_fails_as_the_machine_fills, "bounded", "budget=1")
{
    struct statistics now;
    char *page = mmap(NULL, 512 << 20, PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);

    while (baton_syscall(SYS_STATISTICS, (uint32_t)&now, 0, 0) == 0 && now.free_pages > 48)
        for (int i = 0; i < 16; i++, page += PAGE)
            *page = 1;
    assert(malloc(8 << 20));
}

CASE(malloc_fails_for_its_size, "assertion", "")
{
    assert(malloc(2000u << 20));
}
