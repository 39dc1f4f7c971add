/*
 * The system calls, which <baton/abi.h> describes. Each argument comes straight from a user's
 * register, so nothing about it can be trusted.
 */
#pragma once

#include "lib/kernel/basics.h"

/* sync_calls.c. These run with interrupts off, as they arrived. */
int sys_P(uintptr_t address);
int sys_V(uintptr_t address);
int sys_semaphore_value(uintptr_t address);
int sys_monitor_enter(uintptr_t address);
int sys_monitor_leave(uintptr_t address);
int sys_condition_wait(uintptr_t monitor, uintptr_t condition, int rank);
int sys_condition_signal(uintptr_t monitor, uintptr_t condition);
int sys_condition_broadcast(uintptr_t monitor, uintptr_t condition);
int sys_condition_queue(uintptr_t monitor, uintptr_t condition);
int sys_word_wait(uintptr_t word, uint32_t expected, uintptr_t how);

/* thread_calls.c. So do these, but for the last. */
int sys_clock(uint32_t kind, uintptr_t result);
int sys_sleep(uintptr_t deadline);
int sys_thread_create(uintptr_t start);
int sys_thread_setup(uintptr_t tls, uintptr_t exit_word, uintptr_t diversion);
int sys_thread_interrupt(uint32_t id, bool divert);
int sys_thread_exit(void);

/* step_calls.c. Interrupts are off here too. */
int sys_step_begin(uintptr_t director);
int sys_step_to(uint32_t id);
int sys_step_woken(void);

/* process_calls.c */
int sys_fork(void);
int sys_fork_and_wait(uintptr_t status);
int sys_exec(uintptr_t name, uintptr_t argv, uintptr_t envp);
int sys_exit(int status);
int sys_waitpid(int pid, uintptr_t status, uint32_t flags);
int sys_kill(int target, uint32_t signal, bool harmless);
int sys_catch(uint32_t start, uint32_t stop, uintptr_t last_sender);
int sys_getppid(void);
int sys_job_begin(bool foreground);

/* inspection_calls.c */
int sys_statistics(uintptr_t result);
int sys_threads(uintptr_t result, uint32_t most);

/* memory_calls.c */
int sys_map(uintptr_t mapping);
int sys_unmap(uintptr_t address, size_t length);
int sys_protect(uintptr_t address, size_t length, uint32_t flags);

/* file_calls.c. The two transfers begin with interrupts off. */
int sys_open(uintptr_t name, uint32_t flags);
int sys_close(uint32_t fd);
int sys_transfer(uint32_t direction, uint32_t fd, uintptr_t buffer, size_t length);
int sys_transfer_at(uint32_t direction, uint32_t fd, uintptr_t request);
int sys_seek(uint32_t fd, int32_t offset, uint32_t whence);
int sys_dup(uint32_t fd, uint32_t target, bool exact);
int sys_pipe(uintptr_t result);
int sys_stat(uint32_t fd, uintptr_t result);
int sys_truncate(uint32_t fd, int32_t size);
int sys_control(uint32_t fd, uint32_t request, uintptr_t argument);
int sys_unlink(uintptr_t name);
int sys_rename(uintptr_t old_name, uintptr_t new_name);
int sys_list(uint32_t index, uintptr_t result);
