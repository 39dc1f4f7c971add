"""No program can break the kernel: wild calls, bad pointers, races and exhaustion."""

import re

from harness import CPU_COUNTS, ROOT, BatonTest
from keyboard import at_terminal
from stressing import fuzz_system_calls, stress

FORK_BOMB = """#include <stdio.h>
#include <unistd.h>
int main(void) { while (fork() >= 0) continue; puts("full"); sleep(1000); }
"""
GLUTTON = """#include <stdlib.h>
#include <string.h>
int main(void) { for (;;) memset(malloc(1 << 20), 1, 1 << 20); }
"""


class SystemCalls(BatonTest):
    def test_fuzzer(self):
        for cpus in CPU_COUNTS:
            self.assertGreaterEqual(fuzz_system_calls(1000 * cpus, 30000, cpus=cpus), 30000)

    def test_fuzzer_with_jitter(self):
        self.assertGreaterEqual(fuzz_system_calls(1, 30000, kernel="test", jitter=1), 30000)

    def test_every_pointer_is_checked(self):
        self.assertEqual(stress("pointers", 1, 1).stdout.count("ok "), 4)


class Races(BatonTest):
    def test_with_jitter(self):
        for cpus in CPU_COUNTS:
            result = stress("races", cpus, 4, cpus=cpus, kernel="test", jitter=cpus)
            self.assertEqual(result.stdout.count("ok "), 7)


class Loans(BatonTest):
    def test_a_borrowed_space_is_as_good_as_a_copy(self):
        for cpus in CPU_COUNTS:
            result = stress("loans", 10 * cpus, 3, cpus=cpus, memory=32, kernel="test", jitter=cpus)
            self.assertEqual(result.stdout.count("ok "), 7)


class Exhaustion(BatonTest):
    def test_everything_runs_out_cleanly_at_the_manuals_limits(self):
        manual = (ROOT / "docs/testing.md").read_text()
        small = stress("exhaustion", 1, 1, memory=32, kernel="test")
        self.assertEqual(small.causes.count("out of memory"), 2)

        limits = dict(re.findall(r"limit (\S+) (\d+)", small.stdout
                                 + stress("exhaustion", 1, 1, "threads").stdout))
        self.assertEqual(len(limits), 6)
        for name, count in limits.items():
            self.assertRegex(manual, rf"(?i)\| {name.replace('-', ' ')}[^|]* \| {int(count):,}\b")

    def test_each_allocation_fails_in_turn(self):
        self.assertEqual(stress("allocation", 1, 1, kernel="test").stdout.count("ok "), 8)

    def test_the_shell_lives(self):
        """It is told that it cannot fork, and can still kill the job that is to blame."""
        sources = self.write("bomb.c", FORK_BOMB), self.write("glutton.c", GLUTTON)
        with at_terminal("shell", "--memory", 48, *sources) as terminal:
            terminal.prompt()
            self.assertIn("out of memory", "".join(terminal.enter("glutton")))
            terminal.type("bomb &\r")
            terminal.expect("full")
            terminal.expect("cannot fork", pressing="true\r")
            terminal.type("kill $!\r")
            terminal.expect("\nalive", pressing="echo alive\r")
