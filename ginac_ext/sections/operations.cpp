#include "sections/operations.h"

#include "sections/closed_family.h"

#include <algorithm>
#include <cmath>

namespace phimod::sections {
namespace {

/// Part `index` of a state that is made of parts of one length.
Vector block(const Vector& state, long index, long length) {
  return {state.begin() + index * length, state.begin() + (index + 1) * length};
}

void add_to_block(Vector& state, long index, const Vector& part, const Integer& factor = 1) {
  for (long i = 0; i < length_of(part); ++i)
    state[index * length_of(part) + i].add_product(factor, part[i]);
}

Vector joined(Vector first, const Vector& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// The sum of f_i (x) g_j with these coefficients, row by row.
Vector tensor(const Vector& f, const Vector& g) {
  Vector product;
  for (const Integer& left : f)
    for (const Integer& right : g)
      product.push_back(left * right);
  return product;
}

/// A section of the second factor of a tensor.
Vector right_section(const Vector& product, const Representation& b, long digit) {
  Vector result;
  for (long i = 0; i * b.rank() < length_of(product); ++i)
    result = joined(std::move(result), b.section(block(product, i, b.rank()), digit));
  return result;
}

Vector left_section(const Vector& product, const Representation& a, long digit) {
  Vector result(product.size());
  for (long l = 0; l < a.rank(); ++l) {
    const Vector row = block(product, l, length_of(product) / a.rank());
    for (long j = 0; j < a.rank() && !is_zero(row); ++j)
      if (const Integer& entry = a.matrix(digit)[j][l]; !entry.is_zero())
        add_to_block(result, j, row, entry);
  }
  return result;
}

/// Entry 0 of a reduced state is its output, so that of a tensor is too.
Integer first_entry(const Vector& state) { return state.empty() ? 0 : state[0]; }

void require_state(double entries, const Representation& a, const Options& options) {
  options.limits.require(Limit::module, entries * static_cast<double>(a.prime_power().limbs()),
                         "the module of sections modulo " + a.prime_power().str());
}

/// The sequences n -> a((factor*n + c)/divisor) that the sections reach, by their carries c.
class Carries {
public:
  /// A section of the sequence with one carry has this section of `a` in it, with the carry number `target`.
  struct Step {
    long digit;
    long target;
  };

  Carries(const Representation& a, const IndexMap& map, const Options& options)
      : base_(a.base()), values_{map.shift} {
    std::map<Integer, long> numbers{{map.shift, 0}};
    const long common = gcd(map.divisor, base_).to_long();
    const long period = base_ / common;
    const Integer inverse = period == 1 ? 0 : inverse_mod(map.divisor / common, period);
    for (long i = 0; i < length_of(values_); ++i) {
      const long words = a.rank() + base_ + map.shift.bits() / limb_bits;
      require_state(static_cast<double>(length_of(values_)) * static_cast<double>(words), a, options);
      for (long digit = 0; digit < base_; ++digit) {
        // factor*digit + c = divisor*d + base*c', for each digit d that allows it.
        const Integer sum = map.factor * digit + values_[i];
        std::vector<Step>& steps = steps_.emplace_back();
        for (long d = (sum / common * inverse % period).to_long(); d < base_ && sum.divisible_by(common);
             d += period) {
          const auto [entry, added] =
              numbers.try_emplace((sum - map.divisor * d) / base_, length_of(values_));
          if (added)
            values_.push_back(entry->first);
          steps.push_back({d, entry->second});
        }
      }
    }
  }

  [[nodiscard]] const Vector& values() const { return values_; }
  [[nodiscard]] const std::vector<Step>& steps(long carry, long digit) const {
    return steps_[carry * base_ + digit];
  }

private:
  long base_;
  Vector values_;
  std::vector<std::vector<Step>> steps_;
};

} // namespace

Representation reindexed(const Representation& a, IndexMap map, const Options& options) {
  // A factor that the base divides takes a section, and needs no carries for it.
  Vector initial = a.initial();
  for (; map.divisor == 1 && map.factor > 0 && map.factor.divisible_by(a.base()); map.factor /= a.base()) {
    options.limits.check_running();
    initial = a.section(initial, (map.shift % a.base()).to_long());
    map.shift /= a.base();
  }
  const Carries carries(a, map, options);
  const long count = length_of(carries.values());
  const long rank = a.rank();
  initial.resize(count * rank);
  const auto section = [&](const Vector& state, long digit) {
    Vector result(state.size());
    for (long carry = 0; carry < count; ++carry)
      if (const Vector part = block(state, carry, rank); !is_zero(part))
        for (const Carries::Step& step : carries.steps(carry, digit))
          add_to_block(result, step.target, a.section(part, step.digit));
    return result;
  };
  const auto output = [&](const Vector& state) {
    Integer sum;
    for (long carry = 0; carry < count; ++carry) {
      const Integer& c = carries.values()[carry];
      Vector part = block(state, carry, rank);
      if (c < 0 || !c.divisible_by(map.divisor) || is_zero(part))
        continue;
      for (const long digit : digits_of(c / map.divisor, a.base()))
        part = a.section(part, digit);
      sum += a.output(part);
    }
    return sum;
  };
  return {ExplicitSystem(a.base(), a.modulus(), initial, section, output), options};
}

Representation plus_multiple(const Representation& a, const Integer& factor, const Representation& b,
                             const Options& options) {
  const auto first = [&](const Vector& state) { return Vector(state.begin(), state.begin() + a.rank()); };
  const auto second = [&](const Vector& state) { return Vector(state.begin() + a.rank(), state.end()); };
  return {ExplicitSystem(
              a.base(), a.modulus(), joined(a.initial(), b.initial()),
              [&](const Vector& state, long digit) {
                return joined(a.section(first(state), digit), b.section(second(state), digit));
              },
              [&](const Vector& state) { return a.output(first(state)) + factor * b.output(second(state)); }),
          options};
}

Representation times_index(const Representation& a, const Options& options) {
  // A state (v, u) stands for v(n) + n*u(n), whose section is v_r + r*u_r + n*base*u_r.
  const auto section = [&](const Vector& state, long digit) {
    Vector result = joined(a.section(block(state, 0, a.rank()), digit), Vector(a.rank()));
    const Vector slope = a.section(block(state, 1, a.rank()), digit);
    add_to_block(result, 0, slope, digit);
    add_to_block(result, 1, slope, a.base());
    return result;
  };
  return {ExplicitSystem(a.base(), a.modulus(), joined(Vector(a.rank()), a.initial()), section, first_entry),
          options};
}

Representation termwise_product(const Representation& a, const Representation& b, const Options& options) {
  require_state(static_cast<double>(a.rank() * b.rank()), a, options);
  const auto section = [&](const Vector& state, long digit) {
    return left_section(right_section(state, b, digit), a, digit);
  };
  return {ExplicitSystem(a.base(), a.modulus(), tensor(a.initial(), b.initial()), section, first_entry),
          options};
}

/// The tensors that the sections reach are about as many as the product of the ranks. The linear forms that
/// the terms are on them are mostly as few as the sum, so those are found first.
Representation series_product(const Representation& a, const Representation& b, const Options& options) {
  // A form has its values at the f_i*g_j and at the z*f_i*g_j. The section r of z^c*f*g is the sum of
  // z^c' * f_s * g_t over s + t + c = r + base*c'.
  const long size = a.rank() * b.rank();
  require_state(static_cast<double>(2 * size), a, options);
  const ClosedFamily left = ClosedFamily::of(a);
  const ClosedFamily right = ClosedFamily::of(b);
  const auto pulled_back = [&](const Vector& form, long digit) {
    Vector result(form.size());
    for (long carry = 0; carry < 2; ++carry)
      for (long s = 0; s < a.base(); ++s) {
        options.limits.check_running();
        const long t = floor_mod(digit - s - carry, a.base());
        const long first_row = (s + t + carry) / a.base() * a.rank();
        for (long l = 0; l < a.rank(); ++l) {
          const Vector row = block(form, first_row + l, b.rank());
          if (is_zero(row))
            continue;
          Vector image;
          for (const Vector& coefficients : right.images[t])
            image.push_back(dot(coefficients, row, a.modulus()));
          for (long i = 0; i < a.rank(); ++i)
            if (const Integer& entry = left.images[s][i][l]; !entry.is_zero())
              add_to_block(result, carry * a.rank() + i, image, entry);
        }
      }
    return result;
  };
  const Vector start = joined(tensor(left.members[0], right.members[0]), Vector(size));
  const Representation backwards(
      ExplicitSystem(a.base(), a.modulus(), joined(tensor(left.outputs, right.outputs), Vector(size)),
                     pulled_back, [&](const Vector& form) { return dot(form, start, a.modulus()); }),
      options);
  Vector first(std::min(backwards.rank(), 1L), 1);
  first.resize(backwards.rank());
  return {ExplicitSystem(a.base(), a.modulus(), first,
                         std::bind_front(&Representation::pulled_back, &backwards),
                         [&](const Vector& form) { return dot(form, backwards.initial(), a.modulus()); }),
          options};
}

Representation reduced_modulo(const Representation& a, long exponent, const Options& options) {
  return {ExplicitSystem(a.base(), pow(a.prime_power().prime(), exponent), a.initial(),
                         std::bind_front(&Representation::section, &a), first_entry),
          options};
}

Representation divided(const Representation& a, const Integer& divisor, const Options& options) {
  Vector initial = a.initial();
  for (Integer& entry : initial)
    entry /= divisor;
  return {ExplicitSystem(a.base(), a.modulus() / divisor, initial,
                         std::bind_front(&Representation::section, &a),
                         std::bind_front(&Representation::output, &a)),
          options};
}

Representation in_power_base(const Representation& a, long exponent, const Options& options) {
  options.limits.require(Limit::degree,
                         std::pow(static_cast<double>(a.base()), static_cast<double>(exponent)),
                         "the common base of two sequences");
  const auto section = [&](Vector state, long digit) {
    for (long place = 0; place < exponent; ++place, digit /= a.base())
      state = a.section(state, digit % a.base());
    return state;
  };
  return {ExplicitSystem(pow(a.base(), exponent).to_long(), a.modulus(), a.initial(), section, first_entry),
          options};
}

} // namespace phimod::sections
