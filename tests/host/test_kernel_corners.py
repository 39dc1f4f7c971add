"""Corners of the kernel that take a program and a host to reach."""

import re
import subprocess

from harness import PATIENCE, ROOT, baton, execute
from launching import LauncherTest, read_until

MULTIBOOT_MAGIC = "1badb00"  # the kernel's first word, less the digit that a return address loses

FIVE_READERS = """
#include "observe.h"

static void *take(void *unused)
{
    char bytes[1024];
    EQUAL(read(0, bytes, sizeof bytes), sizeof bytes);
    return unused;
}

int main(void)
{
    pthread_t readers[5];
    for (int i = 0; i < 5; i++)
        readers[i] = start(take, NULL);
    AWAIT(blocked_in(WAIT_INPUT) == 5);
    puts("waiting");
    for (int i = 0; i < 5; i++)
        finish(readers[i]);
}
"""

STACK_IN_THE_KERNEL = """
int main(void)
{
    __asm__ volatile("movl %0, %%esp; xorl %%ebp, %%ebp; jmp *%%ebp" : : "i"(ADDRESS));
}
"""

MISALIGNED_MUTEX = """
#include <pthread.h>

int main(void)
{
    static _Alignas(8) char bytes[64];
    pthread_mutex_t *mutex = (pthread_mutex_t *)(bytes + 1);
    pthread_mutex_lock(mutex);
    pthread_mutex_lock(mutex);
}
"""

FAULTY_DIRECTOR = """
#include <baton/syscall.h>

int main(void)
{
    int id = baton_syscall(SYS_STEP_BEGIN, 0, 0, 0);
    if (id < 0)
        id = baton_syscall(SYS_STEP_BEGIN, (uint32_t)&(struct thread_start){.entry = 0}, 0, 0);
    return baton_syscall(SYS_STEP_TO, id, 0, 0);
}
"""

STUCK_BORROWER = """#include <baton/syscall.h>
#include <sync.h>

int main(void)
{
    static semaphore never;
    if (baton_syscall(SYS_FORK_AND_WAIT, 0, 0, 0) == 0)
        P(&never);
}
"""


class Corners(LauncherTest):
    def test_input_beyond_the_kernels_ring_reaches_the_last_reader(self):
        launcher = self.start("run", "--cpus", 1, f"-I{ROOT}/tests/user",
                              self.write("readers.c", FIVE_READERS),
                              stdin=subprocess.PIPE, bufsize=0)
        read_until(launcher.stdout.fileno(), b"waiting")
        launcher.stdin.write(b"x" * 8192)
        self.assertEqual(launcher.wait(PATIENCE), 0)

    def test_a_backtrace_shows_no_word_of_the_kernels(self):
        kernel = ROOT / "build/kernel/release/kernel.elf"
        headers = execute("objdump", "--section-headers", kernel).stdout
        text = re.search(r"\.text +\w+ +(\w+)", headers)[1]
        result = baton("run", f"-DADDRESS=0x{text}", self.write("stack.c", STACK_IN_THE_KERNEL))
        self.assert_status(result, 139)
        self.assertNotIn(MULTIBOOT_MAGIC, result.stderr)

    def test_a_lock_that_cannot_wait_does_not_return_without_it(self):
        result = baton("run", self.write("misaligned.c", MISALIGNED_MUTEX))
        self.assert_status(result, 134)
        self.assertIn("misaligned", result.stderr.splitlines()[0])

    def test_a_director_that_cannot_start_or_faults_is_reported_like_any_thread(self):
        result = baton("run", self.write("director.c", FAULTY_DIRECTOR))
        self.assert_status(result, 139)
        self.assertIn("It jumped to 0x0", result.stderr)

    def test_a_parent_that_has_lent_its_memory_is_still_reported(self):
        result = baton("run", self.write("borrower.c", STUCK_BORROWER))
        self.assert_status(result, 123)
        self.assertIn("both threads are waiting", result.stderr)
