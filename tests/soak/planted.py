"""Faults to plant in the kernel, one at a time, and the tests that must then fail."""

from typing import NamedTuple


class Tests(NamedTuple):
    words: str  # as for tests/run
    target: str = "runtime-test"  # all that make must rebuild for them to meet a fault


class Fault(NamedTuple):
    name: str
    path: str
    sound: str  # must occur exactly once in the file, give or take white space
    broken: str
    tests: Tests


IN_KERNEL = Tests("InKernel.test_on_2_cpus")
RACES = Tests("test_stress.Races")
ALLOCATIONS = Tests("test_each_allocation_fails_in_turn")
LOANS = Tests("test_stress.Loans")
FUZZER = Tests("SystemCalls.test_fuzzer_with_jitter")
POINTERS = Tests("test_every_pointer_is_checked", "runtime-release")
SHELL = Tests("Language.test_commands", "runtime-release")
DISK = Tests("test_errors_reach_the_program", "runtime-release")
ELF_PARSER = Tests("Parsers.test_fuzzing", "build/fuzz/elf")

FAULTS = [
    Fault("an xchg that is not atomic", "arch/x86/machine.h",
          '"xchgl %0, %1"', '"pushl %1; pause; movl %0, %1; popl %0"', IN_KERNEL),
    Fault("a dropped wake-up", "kernel/process/process.c",
          "wait_queue_wake_all(&process->parent->child_ended);", ";", SHELL),
    Fault("a last-in, first-out queue", "kernel/sync/wait_queue.c",
          "->rank > waiter->rank", "->rank >= waiter->rank", IN_KERNEL),
    Fault("no priority for the urgent queue", "kernel/sync/monitor.c",
          "*next = wait_queue_wake(&monitor->urgent);",
          "*next = wait_queue_wake(monitor->entry.length ? &monitor->entry : &monitor->urgent);",
          IN_KERNEL),
    Fault("ranks ignored", "kernel/sync/monitor.c",
          "&monitor->lock, rank,", "&monitor->lock, 0,", IN_KERNEL),
    Fault("a V that both hands over and counts", "kernel/sync/semaphore.c",
          "semaphore->value++;", "{} semaphore->value++;", IN_KERNEL),
    Fault("a wake-up spent on a waiter that has timed out", "kernel/sync/wait_queue.c",
          "scheduler_wake(waiter->thread, WOKEN)", "(scheduler_wake(waiter->thread, WOKEN), true)",
          RACES),
    Fault("a missed pointer check", "kernel/syscall/thread_calls.c",
          "return copy_to_user(result, &time, sizeof time);",
          "*(uint64_t *)result = time; return 0;", POINTERS),
    Fault("the kernel writes to read-only pages", "kernel/memory/space.c",
          "(writing ? PAGE_WRITABLE : 0)", "0", POINTERS),
    Fault("a missed TLB shootdown", "kernel/sched/tlb.c",
          "asked[i] = true;",
          "if (i != cpu_current()->index && thread_current()->directory == directory) continue;"
          "asked[i] = true;", Tests(f"{IN_KERNEL.words} {RACES.words}")),
    Fault("a program's segment registers trusted", "arch/x86/entry.S",
          "jz 1f reset_flags_and_segments", "", FUZZER),
    Fault("an unchecked descriptor", "kernel/files/descriptors.c",
          "fd < MAX_DESCRIPTORS ? table->files[fd] : NULL", "table->files[fd]", FUZZER),
    Fault("a leak when fork runs out of memory", "kernel/memory/clone.c",
          "space_destroy(clone);", "", ALLOCATIONS),
    Fault("a lent space's TLB entries kept", "kernel/sched/tlb.c",
          "page_forget(page);", "", LOANS),
    Fault("a change of protection not rewound", "kernel/memory/space.c",
          "mark_changed(space, address, length); for (uintptr_t at = address; !error",
          "for (uintptr_t at = address; !error", LOANS),
    Fault("a failed mapping's tables not rewound", "kernel/memory/space.c",
          "mark_changed(space, at, PAGE_SIZE);", "", LOANS),
    Fault("a borrowed space lent again", "kernel/process/start.c",
          "&& !process_current()->loan", "", LOANS),
    Fault("a pipe's pages never freed", "kernel/files/pipe.c",
          "page_release(pipe->pages[i]);", ";", ALLOCATIONS),
    Fault("a dying thread keeps its monitors", "kernel/process/user_thread.c",
          "user_monitor_abandon_all();", "", RACES),
    Fault("a segment that lies beyond its file", "kernel/process/elf.c",
          "(uint64_t)segment->offset + segment->file_size", "segment->offset + segment->file_size",
          ELF_PARSER),
    Fault("disk errors ignored", "kernel/files/disk.c",
          "outcome == ATA_DONE ? 0 : -EIO", "0", DISK),
]
