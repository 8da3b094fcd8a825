"""Times whole processes of phimod and PARI/GP in turn, checks their answers, and prints Markdown tables."""
import json
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Optional

PHIMOD = sys.argv[1]
GP = ["gp", "-q", "-f", "-s", "2G", str(Path(__file__).with_name("baselines.gp"))]


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str


@dataclass
class Job:
    arguments: str
    yardstick: Optional[str] = None
    # Whether phimod's output is right.
    check: Callable[["Job", str], bool] = lambda job, output: bool(output)
    rounds: int = 7


def measure(command, script="", address_space="unlimited"):
    with tempfile.TemporaryFile("w+") as output, tempfile.NamedTemporaryFile("r") as memory:
        start = time.perf_counter()
        done = subprocess.run(["prlimit", f"--as={address_space}", "time", "-qf", "%M", "-o", memory.name, *command],
                              input=script, text=True, stdout=output, check=False)
        seconds = time.perf_counter() - start
        is_searched = done.returncode == 3 and "prove" in command
        if not is_searched:
            done.check_returncode()
        if seconds < 1:  # The two wrappers would be a large part of the time.
            start = time.perf_counter()
            subprocess.run(command, input=script, text=True, stdout=subprocess.DEVNULL, check=not is_searched)
            seconds = time.perf_counter() - start
        output.seek(0)
        return Run(seconds, int(memory.read()) / 1024, output.read())


def phimod(arguments):
    return measure([PHIMOD, *shlex.split(arguments)], address_space=2 << 30)


def gp(script):
    return measure(GP, script + ";\n")


def same_form(job, _):
    form = json.loads(phimod(job.arguments + " --format json").output)
    return sorted(f"{d} {e} {c}" for d, e, c in form["numerator"]) == sorted(gp(f"printform({job.yardstick})").output.splitlines())


def same_term(job, output):
    return output == gp(f"print({job.yardstick})").output


def same_terms(job, output):
    return output.split()[1::2] == gp(f"foreach({job.yardstick}, a, print(a))").output.split()


def has_states(count):
    return lambda job, output: len(json.loads(output)["outputs"]) == count


def witnesses_hold(output, value):
    """A sample of them, where value(n) is an expression for PARI/GP."""
    sample = list(json.loads(output)["attained"].items())[::1000]
    return [r for r, _ in sample] == gp("".join(f"print({value(n)});" for _, n in sample)).output.split()


def catalan_witnesses_hold(k):
    return lambda job, output: witnesses_hold(output, lambda n: f"fusscatalan(2, {n}, 2, {k})")


def motzkin_witnesses_hold(job, output):
    """By the sum over binomials, which shares no method with the equation."""
    sample = list(json.loads(output)["attained"].items())[::1000]
    formula = 'term "sum(C(n,2*k)*C(2*k,k)/(k+1), k=0..n)" --mod 211^2 '
    return [r for r, _ in sample] == phimod(formula + " ".join(n for _, n in sample)).output.split()


def solves_the_iteration(job, output):
    """In its first 1500 terms, past which PARI/GP's composition takes too long."""
    series = f"Mod(1, 1024) * Ser([{','.join(output.split()[1:3000:2])}], x)"
    return gp(f"A = {series}; print(A == x + x*subst(A, x, A))").output == "1\n"


def reduces_to_the_yardstick(job, output):
    script = f"is(Mod(modsolve(catalogue(noncrossing,z), 3^243), 3^81) == {phimod('solve noncrossing --mod 3^81').output});"
    return measure([PHIMOD, "shell"], script).output == "1\n"


MOTZKIN = "z^2*F^2+(z-1)*F+1"
ITERATED = "A(x) = x + x*A(A(x))"

JOBS = [
    Job("solve noncrossing --mod 3^81", "noncrossing(81)", same_form),
    Job("solve catalan --mod 2^128", "catalan(128)", same_form),
    Job('term "fuss_catalan(3)" --mod 3^27 "(3^2000+3^700+3^90-1)/2"', "fusscatalan(3, (3^2000+3^700+3^90-1)/2, 3, 27)", same_term),
    Job('term catalan --mod 2^64 "2^333-1"', "fusscatalan(2, 2^333-1, 2, 64)", same_term),
    Job('term catalan --mod 2^400 "2^400-1"', "fusscatalan(2, 2^400-1, 2, 400)", same_term, rounds=3),
    Job("term central_binomial --mod 100003^2 10^12", "fusscatalan(2, 10^12, 100003, 2) * (10^12+1) % 100003^2", same_term),
    Job(f'term "{MOTZKIN}" --mod 1000003 10^18', "motzkin(10^18, 1000003)", same_term, rounds=3),
    Job("term apery --mod 100003 10^40", "apery(10^40, 100003)", same_term),
    Job("terms noncrossing --mod 3^9 1000000", "noncrossingterms(10^6, 3^9)", same_terms, rounds=3),
    Job("term motzkin 10^5", "exactmotzkin(10^5)", same_term),
    Job('term "Sum_{k=0..n} C(n,k)^5" 20000', "powersum(20000, 5)", same_term, rounds=3),
    Job("term bell --mod 998244353 500000", "bellmod(500000, 998244353)", same_term),
    Job(f'terms "{ITERATED}" --mod 1024 300', "Vecrev(truncate(iterated(300, 1024)), 300)", same_terms, rounds=3),
    Job("term catalan 10^6", "binomial(2*10^6, 10^6)/(10^6+1)", same_term),
    Job("term fibonacci 10^6", "fibonacci(10^6)", same_term),
    Job('term "Sum_{k=0..n} k" --mod 998244353 10^18', "10^18*(10^18+1)/2 % 998244353", same_term),
    Job(f'terms "{ITERATED}" --mod 1024 10^4', check=solves_the_iteration, rounds=3),
    Job(f'term "{MOTZKIN}" --mod 10^9+7 10^9'),
    Job('term "F=1+z*F^4+z^2*F" --mod 10^9+7 10^9', rounds=3),
    Job("solve noncrossing --mod 3^243", check=reduces_to_the_yardstick, rounds=3),
    Job("residues motzkin --mod 211^2 --format json", check=motzkin_witnesses_hold, rounds=3),
    Job("residues catalan --mod 2^20 --format json", check=catalan_witnesses_hold(20), rounds=3),
    Job("residues catalan --mod 2^22 --format json --limit classes=10^8", check=catalan_witnesses_hold(22), rounds=1),
    Job("table noncrossing --mod 3^5"),
    Job("automaton catalan --mod 2^14 --format json", check=has_states(122285)),
    Job("solve psl2_free --mod 2^64"),
    Job("solve psl2 --mod 2^32"),
    Job("term motzkin --mod 2^32 10^100"),
    *(Job(f"automaton motzkin --mod {modulus} --format json", check=has_states(states))
      for modulus, states in [(8, 24), (64, 701), (169, 2097), (243, 3866)]),
]

GROWTH = [
    ("solve noncrossing --mod 3^{0}", [27, 81, 270]),
    ("solve catalan --mod 2^{0}", [48, 128, 480]),
    ("solve psl2_free --mod 2^{0}", [32, 64, 320]),
    ("term motzkin --mod 2^{0} 10^100", [8, 32, 80]),
    ('solve "fuss_catalan({0})" --mod {0}^2', [11, 101, 1009]),
    ("term motzkin --mod {0} 10^100", [1009, 100003, 10000019]),
    ("automaton motzkin --mod {0}", [11, 101, 1009]),
    ('term noncrossing --mod 3^27 "3^(2*{0})+3^{0}"', [1000, 10000, 100000]),
    ("term motzkin --mod 64 10^{0}", [1000, 10000, 100000]),
    ("term motzkin --mod 2^32 10^{0}", [1000, 10000, 100000]),
    ("term apery --mod 2^64 10^{0}", [100, 1000, 10000]),
    ("term apery --mod {0} 10^40", [10007, 100003, 1000003]),
    ("term apery --mod 10^12+39 10^{0}", [7, 9, 11]),
    ("term bell --mod 2^{0} 10^100", [10, 64, 300]),
    ("term bell --mod {0} 10^100", [11, 101, 1009]),
    ('term "F(z) = 1 + z*F(z)*F(z^2)" --mod 2^{0} 10^100', [3, 6, 12]),
    ("term psl2_free --mod 3^{0} 10^100", [2, 4, 12]),
    ("recurrences motzkin --mod 2^{0}", [3, 10, 32]),
    ("table motzkin --mod 2^{0} --format json", [3, 5, 7]),
    ('prove catalan --mod 2^{0} "(n+2)*a(n+1) = (4*n+2)*a(n)"', [8, 64, 200]),
    ('prove catalan --mod 2^{0} "a(n) = 3 implies n = 2^i - 1"', [4, 8, 14]),
    ("term motzkin 10^{0}", [4, 5, 6]),
    ("term catalan 10^{0}", [5, 6, 7]),
    ("term fibonacci 10^{0}", [5, 6, 7]),
    ('term "Sum_{{k=0..n}} C(n,k)^5" {0}', [2000, 20000, 200000]),
    ("term bell --mod 998244353 {0} --limit terms=10^8", [50000, 500000, 5000000]),
    (f'terms "{ITERATED}" --mod 1024 10^{{0}}', [3, 4, 5]),
    ('terms "Product_{{k>=1}} 1/(1-x^k)" --mod 1000003 {0}', [500, 2000, 5000]),
    ('terms "a(0) = 0, a(n) = a(floor(n/2))^2 + n" --mod 1000003 10^{0}', [4, 5, 6]),
    (f'automaton "{ITERATED}" --mod 2^{{0}}', [1, 3, 5]),
    ("solve catalan --mod 3^{0}", [3, 9, 90]),
    ("solve motzkin --mod 2^{0}", [3, 8, 80]),
    ('prove apery "a(p*n) = a(n) (mod p^3) for all primes p > 3" --limit evidence=10^{0}', [7, 8, 9]),
    ('prove "({0}*n)!/n!^{0}" "n + 1 divides a(n)"', [3, 10, 100]),
    ("certificate catalan --mod 2^{0}", [2, 4, 7]),
    ("plot apery --mod 7 --count {0}", [4000, 40000, 400000]),
]


def summary(runs):
    return f"{statistics.median(run.seconds for run in runs):.3g} s, {max(run.megabytes for run in runs):.0f} MB"


def compare():
    print("| Job | phimod | PARI/GP | Ratio |\n|---|---|---|---|")
    for job in JOBS:
        pairs = [(phimod(job.arguments), job.yardstick and gp(job.yardstick)) for _ in range(job.rounds)]
        if not job.check(job, pairs[0][0].output):
            sys.exit(f"wrong answer: {job.arguments}")
        other = "|"
        if job.yardstick:
            ratios = [theirs.seconds / ours.seconds for ours, theirs in pairs]
            other = (f"{summary([theirs for _, theirs in pairs])} | "
                     f"{statistics.median(ratios):.1f} ({min(ratios):.1f} to {max(ratios):.1f})")
        print(f"| `{job.arguments}` | {summary([ours for ours, _ in pairs])} | {other} |", flush=True)


def grow():
    print("| Job | Small | Medium | Large |\n|---|---|---|---|")
    for pattern, sizes in GROWTH:
        cells = [f"{size}: {summary([phimod(pattern.format(size))])}" for size in sizes]
        print(f"| `{pattern.format('X')}` | {' | '.join(cells)} |", flush=True)


def compare_front_ends():
    library = Path(PHIMOD).with_name("libphimod.so")
    print("| Job | The command | `phimod shell` | ginsh with `LD_PRELOAD` |\n|---|---|---|---|")
    for k in [81, 243]:
        script = f"modsolve(catalogue(noncrossing, z), 3^{k});"
        rounds = [(phimod(f"solve noncrossing --mod 3^{k}"), measure([PHIMOD, "shell"], script),
                   measure(["env", f"LD_LIBRARY_PATH={library.parent}", f"LD_PRELOAD={library.name}", "ginsh"], script))
                  for _ in range(5)]
        print(f"| `solve noncrossing --mod 3^{k}` | {' | '.join(summary(runs) for runs in zip(*rounds))} |", flush=True)


if "--growth" in sys.argv:
    grow()
elif "--front-ends" in sys.argv:
    compare_front_ends()
else:
    compare()
