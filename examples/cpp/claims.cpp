// A sequence from its text, and claims about it.
#include <phimod/phimod.h>

#include <iostream>

int main() {
  using namespace phimod;
  try {
    const ModSeq apery = modseq(Sequence::parse("a(n) = Sum_{k=0..n} C(n,k)^2*C(n+k,k)^2"), 9);
    std::cout << congruences(apery) << '\n';
    std::cout << to_string(prove(apery, "a(3*n) = a(n)")) << '\n';

    const GiNaC::symbol n("n");
    const Verdict verdict = prove(term_at(apery, n) != 4);
    std::cout << "a(n) = 4 first at n = " << verdict.counterexample.value_or(-1) << '\n';

    // A claim that no method decides is an exception, which has what was searched.
    Options brief;
    brief.limits.set(Limit::evidence, 100'000);
    std::cout << prove(Sequence::parse("apery"), "a(p) = 5 (mod p^3) for all primes p > 3", brief) << '\n';
  } catch (const NotProved& open) {
    std::cout << open.what() << '\n';
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
