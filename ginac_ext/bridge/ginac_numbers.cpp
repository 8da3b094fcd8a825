#include "bridge/ginac_numbers.h"

#include <phimod/errors.h>

#include <cln/integer.h>

#include <sstream>

namespace phimod::bridge {
namespace {

// Long numbers go over by halves of their bits, which takes far less time than their decimal digits.

Integer from_cln(const cln::cl_I& value) {
  const uintC bits = cln::integer_length(value);
  if (bits < limb_bits)
    return cln::cl_I_to_long(value);
  Integer high = from_cln(value >> static_cast<sintC>(bits / 2));
  fmpz_mul_2exp(high.raw(), high.raw(), bits / 2);
  return high + from_cln(cln::ldb(value, cln::cl_byte(bits / 2, 0)));
}

cln::cl_I to_cln(const Integer& value) {
  if (value.fits_long())
    return value.to_long();
  const long half = value.bits() / 2;
  Integer high;
  Integer low;
  fmpz_fdiv_q_2exp(high.raw(), value.raw(), half);
  fmpz_fdiv_r_2exp(low.raw(), value.raw(), half);
  return (to_cln(high) << half) + to_cln(low);
}

Integer from_numeric(const GiNaC::numeric& value) { return from_cln(cln::the<cln::cl_I>(value.to_cl_N())); }

[[noreturn]] void refuse(const GiNaC::ex& value, std::string_view what, const std::string& kind) {
  throw InputError(std::string(what) + " must be " + kind + ", not " + quoted(value));
}

} // namespace

GiNaC::numeric to_numeric(const Integer& value) { return GiNaC::numeric(to_cln(value)); }

GiNaC::numeric to_numeric(const Rational& value) {
  return to_numeric(value.numerator()) / to_numeric(value.denominator());
}

std::vector<GiNaC::numeric> to_numerics(const Vector& values) {
  std::vector<GiNaC::numeric> result;
  result.reserve(values.size());
  for (const Integer& value : values)
    result.push_back(to_numeric(value));
  return result;
}

Rational to_rational(const GiNaC::ex& value, std::string_view what) {
  if (!GiNaC::is_a<GiNaC::numeric>(value) || !value.info(GiNaC::info_flags::rational))
    refuse(value, what, "an exact rational number");
  const auto& number = GiNaC::ex_to<GiNaC::numeric>(value);
  return {from_numeric(number.numer()), from_numeric(number.denom())};
}

Integer to_integer(const GiNaC::ex& value, std::string_view what) {
  if (!GiNaC::is_a<GiNaC::numeric>(value) || !value.info(GiNaC::info_flags::integer))
    refuse(value, what, "an integer");
  return from_numeric(GiNaC::ex_to<GiNaC::numeric>(value));
}

Integer to_natural(const GiNaC::ex& value, std::string_view what) {
  Integer result = to_integer(value, what);
  if (result < 0)
    throw InputError(std::string(what) + " is negative; it must be 0 or more");
  return result;
}

PrimePower to_modulus(const GiNaC::ex& value, const Limits& limits) {
  return PrimePower::modulus(to_integer(value, "the modulus"), limits);
}

std::string printed(const GiNaC::ex& value) {
  if (GiNaC::is_a<GiNaC::numeric>(value) &&
      value.info(GiNaC::info_flags::rational)) // Far quicker than a stream.
    return to_rational(value, "a number").str();
  std::ostringstream text;
  text << value;
  return text.str();
}

std::string latex_of(const GiNaC::ex& value) {
  std::ostringstream text;
  text << GiNaC::latex << value;
  return text.str();
}

std::string latex_of(const PrimePower& modulus) {
  if (modulus.value() < 1000 || modulus.exponent() == 1)
    return modulus.value().str();
  return std::to_string(modulus.prime()) + "^{" + std::to_string(modulus.exponent()) + "}";
}

std::string quoted(const GiNaC::ex& value) {
  constexpr std::size_t longest = 60;
  const std::string text = printed(value);
  return "'" + text.substr(0, longest) + (text.size() > longest ? "...'" : "'");
}

} // namespace phimod::bridge
