#include <phimod/plot.h>

#include "printers/picture.h"
#include "printers/typesetter.h"
#include "symbolic/namespace.h"
#include "symbolic/series_argument.h"

#include <phimod/terms.h>

#include <cmath>

namespace phimod {

using namespace symbolic;
using GiNaC::numeric;

namespace {

constexpr long widest_row = 256;

/// That of an equation with F(z^q), or else the least prime of the modulus.
long base_for(const sources::ModularSequence& sequence) {
  using expression::Op;
  long base = 0;
  sequence.origin().statement.for_each([&](const expression::Tree& node) {
    if (node.is(Op::series) && node.size() == 1 && node[0].is(Op::power) && node[0][0].is(Op::variable) &&
        node[0][1].value().is_integer() && node[0][1].value() > 1 && node[0][1].value() <= widest_row)
      base = least_root(node[0][1].value().numerator().to_long());
  });
  for (long prime = 2; base == 0 && prime <= widest_row; ++prime)
    base = sequence.modulus().divisible_by(prime) ? prime : 0;
  return base == 0 ? 2 : base;
}

/// A period above 1 of the last three quarters, which they show three times. It only lays out the picture.
std::optional<long> apparent_period(const std::vector<numeric>& values) {
  const auto tail = std::span(values).subspan(values.size() / 4);
  for (std::size_t period = 1; period <= widest_row && 3 * period <= tail.size(); ++period)
    if (std::equal(tail.begin() + static_cast<long>(period), tail.end(), tail.begin()))
      return period > 1 ? std::optional<long>(period) : std::nullopt;
  return std::nullopt;
}

} // namespace

std::string plot(const GiNaC::ex& series, std::optional<long> count, const Options& options) {
  constexpr long usual_count = 4096;
  constexpr long usual_rows = 64;
  const std::shared_ptr<sources::ModularSequence> sequence = modular_operand(series, options);
  if (!sequence)
    throw InputError("plot takes a Mod or a modseq");
  if (count && *count < 1)
    throw InputError("the count of a plot is at least 1");
  options.limits.require(Limit::terms, 20 * static_cast<double>(count.value_or(0)), "the picture");
  const long base = base_for(*sequence);
  const auto width_for = [&](long terms) {
    return pow(base, std::max(std::lround(std::log(terms) / std::log(base) / 2), 1L)).to_long();
  };
  const Subject& subject = subject_of(options);
  const printers::Typesetter type(Notation::text, subject.name);
  const std::string term = type.term(type.linear(subject.index.factor, "n", subject.index.shift));
  printers::Picture picture{(subject.valuation ? "The valuation of " : "") + term + " modulo " +
                                type.modulus(to_numeric(sequence->modulus())),
                            first_n(series, options),
                            {},
                            width_for(count.value_or(usual_count)),
                            base};
  Options listing = options;
  listing.offset = sequence->origin().start;
  long wanted =
      count.value_or(picture.width * std::min(picture.width, base > usual_rows ? usual_rows : picture.width));
  while (const std::optional<sources::Obstacle> obstacle =
             sources::attempt([&] { picture.values = terms(series, wanted, listing); })) {
    options.limits.check_running();
    if (count || obstacle->kind != sources::Obstacle::Kind::limit || wanted < usual_rows)
      std::rethrow_exception(obstacle->error);
    picture.width = width_for(wanted /= 4);
  }
  if (const std::optional<long> period = apparent_period(picture.values)) {
    picture.width = *period * std::max(std::lround(std::sqrt(wanted) / 2 / static_cast<double>(*period)), 1L);
    picture.step = *period;
    picture.values.resize(count ? picture.values.size()
                                : std::min<std::size_t>(picture.values.size(), 12 * picture.width));
  }
  return svg_of(picture);
}

} // namespace phimod
