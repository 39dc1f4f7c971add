/* SYS_FORK_AND_WAIT lends the child its parent's memory. Neither may be able to tell. */
#include "tests/stress/support.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sync.h>
#include <sys/wait.h>
#include <unistd.h>

/* The pages under test lie in a few windows, each across the boundary between two page tables. */
#define FIRST_BOUNDARY 0x60000000u
#define WINDOWS_APART  (8u << 20)
#define WINDOWS        3
#define WINDOW_PAGES   80
#define PAGES          (WINDOWS * WINDOW_PAGES)
#define MOST_AT_ONCE   12
#define LOANS          40

/* What one page should be like. Its value is in its last word. */
struct page_model {
    bool mapped;
    uint8_t flags;
    uint16_t value;
};

struct model {
    struct page_model pages[PAGES];
};

/* ---- Changing memory at random, and checking it ---- */

static uint32_t address_of(int page)
{
    return FIRST_BOUNDARY + page / WINDOW_PAGES * WINDOWS_APART +
           (page % WINDOW_PAGES - WINDOW_PAGES / 2) * PAGE;
}

static volatile uint32_t *word_of(int page)
{
    return (uint32_t *)(address_of(page) + PAGE) - 1;
}

static void remap(struct model *model, int first, int count, uint32_t flags)
{
    struct mapping mapping = {address_of(first), count * PAGE, flags, .fd = -1};

    REQUIRE(CALL(SYS_UNMAP, mapping.address, mapping.length, 0) == 0);
    REQUIRE(!flags || (uint32_t)CALL(SYS_MAP, &mapping, 0, 0) == mapping.address);
    for (int i = first; i < first + count; i++)
        model->pages[i] = (struct page_model){flags != 0, flags, 0};
}

static void protect(struct model *model, int page, uint32_t flags)
{
    struct page_model *expected = &model->pages[page];

    REQUIRE(CALL(SYS_PROTECT, address_of(page), PAGE, flags) == (expected->mapped ? 0 : -ENOMEM));
    if (expected->mapped)
        expected->flags = (expected->flags & MAPPING_SHARED) | flags;
}

/* Shared pages are left as zeroes, or a child's stores would rightly outlast it. */
static void store(struct model *model, int page, uint16_t value)
{
    if (model->pages[page].flags == (MAPPING_READ | MAPPING_WRITE))
        *word_of(page) = model->pages[page].value = value;
}

static void change(struct model *model, uint32_t *random)
{
    static const uint32_t rights[] = {0, MAPPING_READ, MAPPING_READ | MAPPING_WRITE,
                                      MAPPING_READ | MAPPING_WRITE};

    for (int changes = random_below(random, 8); changes > 0; changes--) {
        int first = random_below(random, PAGES);
        int count = 1 + random_below(random, MOST_AT_ONCE);
        uint32_t flags = ONE_OF(random, rights);

        while (first % WINDOW_PAGES + count > WINDOW_PAGES)
            count--;
        if (one_in(random, 3))
            remap(model, first, count, flags | (flags && one_in(random, 4) ? MAPPING_SHARED : 0));
        else if (one_in(random, 2))
            protect(model, first, flags);
        else
            while (count-- > 0)
                store(model, first + count, random_next(random));
    }
}

/* Looking at a page backs it, so some are passed over. */
static void check(const struct model *model, uint32_t *random)
{
    for (int i = 0; i < PAGES; i++) {
        const struct page_model *expected = &model->pages[i];
        struct mapping probe = {address_of(i), PAGE, 0, .fd = -1};

        if (!expected->mapped) {
            REQUIRE(CALL(SYS_PROTECT, probe.address, PAGE, 0) == -ENOMEM);
        } else if (one_in(random, 3)) {
            bool readable = expected->flags & MAPPING_READ;
            REQUIRE(CALL(SYS_MAP, &probe, 0, 0) == -EEXIST);
            REQUIRE((CALL(SYS_UNLINK, probe.address, 0, 0) != -EFAULT) == readable);
            REQUIRE(CALL(SYS_WORD_WAKE, probe.address, 1, 0) ==
                    (expected->flags & MAPPING_WRITE ? 0 : -EFAULT));
            REQUIRE(!readable || *word_of(i) == expected->value);
        }
    }
}

/* ---- Every way for a loan to end ---- */

enum ending {
    EXITS,
    IS_KILLED,
    EXECS,
    LEAVES_A_THREAD,
    LENDS_IN_TURN,
    OUTLASTS_THE_WAIT,
    ENDINGS
};

static struct model model;
static atomic_bool *parent_has_gone_on; /* shared */

static void *scribble(void *random)
{
    for (;;)
        change(&model, &(uint32_t){random_next(random)});
    return NULL;
}

static void lend(uint32_t *random, enum ending);

static _Noreturn void borrow(uint32_t random, enum ending ending)
{
    check(&model, &random);
    change(&model, &random);
    if (ending == IS_KILLED) {
        kill(getpid(), SIGKILL);
    } else if (ending == EXECS) {
        execl("bin/true", "true", NULL);
        fail("exec failed");
    } else if (ending == LEAVES_A_THREAD) {
        thread_start(scribble, &random);
        dawdle(&(uint32_t){seed}, 200000);
    } else if (ending == LENDS_IN_TURN) {
        lend(&random, EXITS);
    } else if (ending == OUTLASTS_THE_WAIT) {
        waits_await(getppid(), 1u << WAIT_CHILD);
        kill(getppid(), SIGURG);
        while (!*parent_has_gone_on)
            CALL(SYS_YIELD, 0, 0, 0);
        check(&model, &random);
    }
    _exit(0);
}

static void lend(uint32_t *random, enum ending ending)
{
    uint32_t for_child = random_next(random);
    int status = -1;

    *parent_has_gone_on = false;
    int child = CALL(SYS_FORK_AND_WAIT, &status, 0, 0);
    if (child == 0)
        borrow(for_child, ending);
    if (ending == OUTLASTS_THE_WAIT) {
        REQUIRE(child == -EINTR);
        change(&model, random);
        *parent_has_gone_on = true;
        child = wait(&status);
    }
    REQUIRE(child > 0 && status == (ending == IS_KILLED ? SIGKILL : 0));
    check(&model, random);
}

static void random_changes(void)
{
    uint32_t random = seed;

    parent_has_gone_on = shared_map(PAGE);
    CALL(SYS_CATCH, 1u << (SIGURG - 1), 0, 0); /* it does nothing but end a wait */
    for (int i = 0; i < LOANS; i++) {
        change(&model, &random);
        lend(&random, one_in(&random, 2) ? EXITS : random_below(&random, ENDINGS));
    }
}

/* ---- Parents that must not lend, or cannot take back ---- */

static int run_child(void (*body)(void))
{
    int status = -1;

    if (CALL(SYS_FORK_AND_WAIT, &status, 0, 0) == 0) {
        body();
        _exit(0);
    }
    return status;
}

static atomic_int *stage; /* shared */
static int written_by_thread;

static void stage_await(int wanted)
{
    while (*stage != wanted)
        CALL(SYS_YIELD, 0, 0, 0);
}

static void *write_meanwhile(void *unused)
{
    stage_await(1);
    written_by_thread = 1;
    *stage = 2;
    return unused;
}

static void see_no_write(void)
{
    *stage = 1;
    stage_await(2);
    REQUIRE(written_by_thread == 0);
}

static void parent_has_a_thread(void)
{
    stage = shared_map(PAGE);
    pthread_t thread = thread_start(write_meanwhile, NULL);
    REQUIRE(run_child(see_no_write) == 0);
    thread_finish(thread);
    REQUIRE(written_by_thread == 1);
}

static monitor room;

static void enter_room(void)
{
    monitor_enter(&room);
}

static void parent_is_in_a_monitor(void)
{
    monitor_init(&room, HOARE);
    enter_room();
    REQUIRE(run_child(enter_room) == 0);
    monitor_leave(&room);
}

static void kill_parent(void)
{
    uint32_t random = seed;

    kill(getppid(), SIGKILL);
    for (int i = 0; i < 3; i++) {
        change(&model, &random);
        check(&model, &random);
    }
    *stage = 1;
}

static void lend_to_a_killer(void)
{
    run_child(kill_parent);
}

static void parent_is_killed(void)
{
    uint32_t processes = statistics_now().processes;

    stage = shared_map(PAGE);
    REQUIRE(process_finish(process_start(lend_to_a_killer)) == 128 + SIGKILL);
    while (statistics_now().processes > processes)
        CALL(SYS_YIELD, 0, 0, 0);
    REQUIRE(*stage == 1);
}

/* ---- What the child used is free again ---- */

#define BIG_AND_BARE (2000u << 20) /* it takes about 500 page tables */
#define SOME_SLACK   100           /* pages */

static void fill_memory_down_to(uint32_t free_pages)
{
    struct mapping whole = {0, statistics_now().free_pages * PAGE, MAPPING_WRITE, .fd = -1};

    for (char *page = (char *)CALL(SYS_MAP, &whole, 0, 0); statistics_now().free_pages > free_pages;
         page += PAGE)
        *page = 1;
}

static void fail_to_map(void)
{
    fill_memory_down_to(400);
    REQUIRE(CALL(SYS_MAP, (&(struct mapping){0, BIG_AND_BARE, 0, .fd = -1}), 0, 0) == -ENOMEM);
}

static void after_a_failed_mapping(void)
{
    uint32_t before = statistics_now().free_pages;

    REQUIRE(run_child(fail_to_map) == 0);
    REQUIRE(statistics_now().free_pages > before - SOME_SLACK);
}

static int map_anywhere(void)
{
    return CALL(SYS_MAP, (&(struct mapping){0, PAGE, 0, .fd = -1}), 0, 0);
}

static void note_a_mapping(void)
{
    *stage = map_anywhere();
}

/* A mapping goes in the highest place that is free. */
static void after_a_mapping(void)
{
    stage = shared_map(PAGE);
    REQUIRE(run_child(note_a_mapping) == 0);
    REQUIRE(map_anywhere() == *stage && map_anywhere() == *stage - (int)PAGE);
    REQUIRE(CALL(SYS_UNMAP, *stage, PAGE, 0) == 0 && map_anywhere() == *stage);
}

static void fill_memory_and_exec(void)
{
    fill_memory_down_to(400);
    execl("loans", "loans", "look", NULL);
    fail("exec failed");
}

static void after_an_exec(void)
{
    REQUIRE(run_child(fill_memory_and_exec) == 0);
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {
        {"random-changes", random_changes},
        {"parent-has-a-thread", parent_has_a_thread},
        {"parent-is-in-a-monitor", parent_is_in_a_monitor},
        {"parent-is-killed", parent_is_killed},
        {"after-a-failed-mapping", after_a_failed_mapping},
        {"after-a-mapping", after_a_mapping},
        {"after-an-exec", after_an_exec},
    };
    if (argc == 2 && strcmp(argv[1], "look") == 0)
        return statistics_now().free_pages < statistics_now().total_pages / 2;
    return scenarios_main(argc, argv, scenarios, COUNT_OF(scenarios), job_run);
}
