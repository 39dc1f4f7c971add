"""The long tests. `make soak` runs this. Nothing is retried: one failure fails its part."""

import argparse
import contextlib
import os
import random
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

from harness import ROOT, baton
from launcher.errors import BatonError
from parser_fuzzing import SAMPLES, fuzz_parser
from scratch_tree import build_with_other_compilers, plant_faults
from stressing import fuzz_system_calls, stress

ALL_CPUS = (1, 2, 4, 8)
CALLS_A_BOOT = 250000
ROUNDS_A_BOOT = 10
PROBLEMS = ("bounded-buffer", "readers-writers", "philosophers", "disk-elevator")


def in_parallel(work, count):
    """Calls work(0) to work(count - 1), and stops at the first failure."""
    pool = ThreadPoolExecutor(os.cpu_count())
    results = []
    try:
        for result in pool.map(work, range(count)):
            results.append(result)
            if sys.stderr.isatty():
                print(f"  {len(results)} of {count}", end="\r", file=sys.stderr)
    finally:
        pool.shutdown(cancel_futures=True)
    return results


@contextlib.contextmanager
def loaded_host():
    """A spinning process for each core, which ends when its parent does."""
    spin = "import os\nparent = os.getppid()\nwhile os.getppid() == parent: pass"
    with contextlib.ExitStack() as stack:
        for _ in range(os.cpu_count()):
            spinner = stack.enter_context(subprocess.Popen([sys.executable, "-c", spin]))
            stack.callback(spinner.kill)
        yield


def machine_for(index, seed):
    """Goes round the CPU counts, on the release kernel and then on the test kernel with jitter."""
    options = {"cpus": ALL_CPUS[index % len(ALL_CPUS)], "timeout": 1800}
    if index // len(ALL_CPUS) % 2:
        options.update(kernel="test", jitter=seed + index)
    return options


def fuzz(calls, seed):
    """system calls from the fuzzer"""
    boots = max(2 * len(ALL_CPUS), -(-calls // CALLS_A_BOOT))
    made = in_parallel(lambda index: fuzz_system_calls(
        seed + index * CALLS_A_BOOT, -(-calls // boots), **machine_for(index, seed)), boots)
    return f"{sum(made):,} calls in {boots} boots"


def parsers(inputs, seed):
    """damaged inputs for each parser"""
    names = list(SAMPLES)
    accepted = in_parallel(lambda index: fuzz_parser(names[index], seed, inputs), len(names))
    return f"{inputs:,} inputs each; accepted: " + ", ".join(
        f"{name} {count:,}" for name, count in zip(names, accepted))


def races(boots, seed):
    """times every race and every kind of loan, with the host loaded"""
    def run(index):
        rounds = seed + index * ROUNDS_A_BOOT, ROUNDS_A_BOOT
        stress("races", *rounds, **machine_for(index, seed))
        stress("loans", *rounds, memory=32, **machine_for(index, seed))

    with loaded_host():
        in_parallel(run, boots)
    return f"{boots * ROUNDS_A_BOOT:,} rounds of each in {2 * boots} boots"


def exhaustion(boots, seed):
    """boots that use up everything, and as many that fail each allocation"""
    def exhaust(index):
        options = machine_for(index, seed)
        stress("exhaustion", seed, 1, memory=(32, 64, 256)[index % 3], **options)
        stress("allocation", seed, 1, **{**options, "kernel": "test"})

    in_parallel(exhaust, boots)
    return f"{2 * boots} boots"


def boots(count, seed):
    """boots that each run a classic problem, with the host loaded"""
    def boot(index):
        result = baton("run", "--cpus", ALL_CPUS[index % len(ALL_CPUS)], "--timeout", 240,
                       PROBLEMS[(seed + index // len(ALL_CPUS)) % len(PROBLEMS)])
        assert result.status == 0 and "\nok:" in result.stdout, f"boot {index}: {result}"

    with loaded_host():
        in_parallel(boot, count)
    return f"{count:,} boots"


def suite(times, seed):
    """runs of the whole suite on 1, 2, 4 and 8 CPUs, with the host loaded"""
    environment = {**os.environ, "BATON_TEST_CPUS": " ".join(map(str, ALL_CPUS))}
    with loaded_host():
        for _ in range(times):
            run = subprocess.run([ROOT / "tests/run"], env=environment, stdin=subprocess.DEVNULL,
                                 stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
            lines = run.stdout.splitlines()
            assert run.returncode == 0, "\n".join(row for row in lines if not row.startswith("ok "))
    return f"{times} runs of {lines[-1]}"


def faults(count, seed):
    """planted faults, which the suite must catch"""
    return plant_faults(count)


def compilers(count, seed):
    """kernels from gcc and clang at -O0 and -O2, built without a warning and then run"""
    return build_with_other_compilers(count)


PARTS = {fuzz: 10000000, parsers: 2000000, races: 32, exhaustion: 8, boots: 1000, suite: 2,
         faults: 99, compilers: 4}


def parse_part(word):
    name, _, count = word.partition("=")
    for part, default in PARTS.items():
        if part.__name__ == name and (not count or count.isdecimal() and int(count) > 0):
            return part, int(count or default)
    raise argparse.ArgumentTypeError(f"{word} is not a part, or PART=COUNT; `list` names them")


def main():
    if sys.argv[-1] == "list":
        for part, count in PARTS.items():
            print(f"{f'{part.__name__}={count}':18}{part.__doc__}")
        return 0
    parser = argparse.ArgumentParser(prog="soak", description=__doc__)
    parser.add_argument("parts", nargs="*", type=parse_part, metavar="PART[=COUNT]")
    parser.add_argument("--seed", type=int, default=random.randrange(1, 10**9))
    options = parser.parse_args()

    print(f"SEED={options.seed}", flush=True)
    verdicts = []
    for part, count in options.parts or PARTS.items():
        start = time.monotonic()
        try:
            verdict, text = "ok", part(count, options.seed)
        except (AssertionError, BatonError) as failure:
            verdict, text = "FAIL", f"\n{failure}"
        verdicts.append(verdict)
        print(f"{verdict:4} {time.monotonic() - start:6.0f} s  {part.__name__}: {text}", flush=True)
    print(f"{verdicts.count('ok')} passed, {verdicts.count('FAIL')} failed")
    return "FAIL" in verdicts


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
