// The named sequences. An entry is data: nothing here knows a modulus, a base solution, q or m.
#include "entries/catalogue.h"

#include <phimod/errors.h>

namespace phimod::entries {
namespace {

EntryText fuss_catalan(long k, const Limits& /*limits*/) {
  if (k < 2)
    throw InputError("fuss_catalan(k) needs k >= 2");
  return {"z*F^" + std::to_string(k) + "-F+1", ""};
}

/// Krattenthaler and Mueller's equation for (k+1)/2 + sum of B(n; k) * z^n.
EntryText blossom(long k, const Limits& limits) {
  if (k < 3 || k % 2 == 0)
    throw InputError("blossom(k) needs an odd k >= 3");
  const auto size = static_cast<double>(k);
  limits.require(Limit::equation, size * size * static_cast<double>(Integer(k).bits()) / 64, "blossom(k)");
  const Integer half = (k - 1) / 2;
  std::string equation = "z^2*F^" + std::to_string(k);
  for (long s = 0; s <= (k + 1) / 2; ++s) {
    const Rational coefficient(binomial(k - s + 1, s) * (k + 1) * pow(k, k - 2 * s + 1) * pow(half, s),
                               Integer(k - s + 1) * (k - s));
    equation += (s % 2 == 0 ? "+" : "-") + coefficient.str() + "*z*F^" + std::to_string(s);
  }
  return {equation + "+" + pow(half, k - 1).str() + "*(F-" + (half + 1).str() + ")", ""};
}

/// Fitted to the subgroup counts, and not proved.
constexpr const char* sl2_equation =
    "(1+z+4*z^2+4*z^3-2*z^4-10*z^6+8*z^7-10*z^8-8*z^9-75*z^10-38*z^11-34*z^12-87*z^13-146*z^14"
    "-214*z^15+258*z^16-242*z^17+790*z^18-148*z^19+896*z^20+97*z^21+2599*z^22+900*z^23+183*z^24"
    "+2134*z^25+3174*z^26+4123*z^27-8162*z^28+5022*z^29-14242*z^30+1911*z^31-19400*z^32+715*z^33"
    "-17108*z^34-1836*z^35+15200*z^36-8917*z^37+19236*z^38-8211*z^39+51160*z^40-2186*z^41+25636*z^42"
    "-35469*z^43+4004*z^44-43106*z^45+22080*z^46-25636*z^47+22268*z^48+26808*z^49+107508*z^50"
    "+63332*z^51-101584*z^52-15740*z^53-156176*z^54+39996*z^55-227304*z^56+58476*z^57+99792*z^59)+(-1"
    "+5*z^3+2*z^4-z^6-4*z^7+8*z^8+4*z^10-40*z^11+6*z^12-18*z^13-16*z^14-170*z^15-102*z^16+60*z^17"
    "-41*z^18+328*z^19-110*z^20+304*z^21-76*z^22+1084*z^23+63*z^24+146*z^25+1136*z^26+2467*z^27"
    "+1700*z^28-3804*z^29+2946*z^30-5780*z^31+2534*z^32-11158*z^33-314*z^34-10942*z^35+84*z^36"
    "+7644*z^37-8350*z^38+9850*z^39-4822*z^40+38512*z^41-364*z^42+16124*z^43-29162*z^44+3790*z^45"
    "-23786*z^46+19336*z^47-29564*z^48+360*z^49+13140*z^50+95260*z^51+55032*z^52-75112*z^53"
    "-19104*z^54-111676*z^55+31548*z^56-212556*z^57+42324*z^58+96768*z^60)*F+(z^7-2*z^10+4*z^13"
    "-8*z^15-15*z^16-6*z^17+16*z^18-39*z^19+12*z^20-26*z^21+102*z^22+16*z^23+90*z^24-96*z^25-38*z^26"
    "+240*z^27+375*z^28+238*z^29-624*z^30+668*z^31-600*z^32+510*z^33-2146*z^34-58*z^35-1290*z^36"
    "+965*z^37+1090*z^38-2434*z^39-436*z^40-1296*z^41+7620*z^42+1313*z^43+3032*z^44-5478*z^45"
    "+2252*z^46-2924*z^47+2774*z^48-9721*z^49-3486*z^50+2940*z^51+22940*z^52+13808*z^53-12984*z^54"
    "-1834*z^55-20528*z^56+5684*z^57-54732*z^58+7608*z^59+25326*z^61)*(F'+F^2)+(-2*z^20+4*z^23-4*z^26"
    "+12*z^28+10*z^29+4*z^30-24*z^31+54*z^32-8*z^33+20*z^34-136*z^35-20*z^36-40*z^37+90*z^38+64*z^39"
    "-180*z^40-46*z^41-76*z^42+448*z^43-24*z^44+120*z^45-280*z^46+424*z^47-40*z^48+48*z^49-980*z^50"
    "-464*z^51+220*z^52+1650*z^53+1076*z^54-600*z^55+388*z^56-1168*z^57+268*z^58-4848*z^59+404*z^60"
    "+2268*z^62)*(F''+3*F*F'+F^3)+(z^33-2*z^36+z^39-4*z^41+8*z^44-z^45-4*z^47+8*z^48+4*z^49-22*z^51"
    "-16*z^52+28*z^54+24*z^55+31*z^57-16*z^58-134*z^60+4*z^61+63*z^63)*(F'''+4*F*F''+3*F'^2+6*F^2*F'"
    "+F^4)";

/// A formula in n for each of these names, and for some a recurrence.
struct TermRules {
  std::string_view name;
  std::string_view formula;
  std::string recurrence{};
};

/// (n+1)^2*a(n+1) = (a*n^2 + a*n + b)*a(n) - c*n^2*a(n-1), which is Zagier's family.
std::string second_order(long a, long b, long c) {
  return "n^2*a(n)=(" + std::to_string(a) + "*n*(n-1)+" + std::to_string(b) + ")*a(n-1)-(" +
         std::to_string(c) + ")*(n-1)^2*a(n-2),a(0)=1,a(1)=" + std::to_string(b);
}

/// (n+1)^3*a(n+1) = (2n+1)*(a*n^2 + a*n + b)*a(n) - n*(c*n^2 + d)*a(n-1), which is Cooper's.
std::string third_order(long a, long b, long c, long d) {
  return "n^3*a(n)=(2*n-1)*(" + std::to_string(a) + "*n*(n-1)+" + std::to_string(b) + ")*a(n-1)-(n-1)*(" +
         std::to_string(c) + "*(n-1)^2+" + std::to_string(d) + ")*a(n-2),a(0)=1,a(1)=" + std::to_string(b);
}

std::vector<TermRules> formulas() {
  return {
      {"catalan", "C(2*n,n)/(n+1)"},
      {"fuss_catalan(k)", "C(k*n,n)/((k-1)*n+1)"},
      {"ternary_trees", "C(3*n,n)/(2*n+1)"},
      {"quaternary_trees", "C(4*n,n)/(3*n+1)"},
      {"quinary_trees", "C(5*n,n)/(4*n+1)"},
      {"senary_trees", "C(6*n,n)/(5*n+1)"},
      {"septenary_trees", "C(7*n,n)/(6*n+1)"},
      {"octonary_trees", "C(8*n,n)/(7*n+1)"},
      {"ternary_pairs", "C(3*n+1,n)/(n+1)"},
      {"kreweras", "4^n*C(3*n,n)/((n+1)*(2*n+1))"},
      {"central_binomial", "C(2*n,n)"},
      {"odd_binomial", "C(2*n+1,n)"},
      {"middle_binomial", "C(n,floor(n/2))"},
      {"motzkin", "sum(C(n,2*k)*C(2*k,k)/(k+1),k=0..n)"},
      {"schroeder", "sum(C(n+k,2*k)*C(2*k,k)/(k+1),k=0..n)"},
      {"delannoy", "sum(C(n,k)*C(n+k,k),k=0..n)"},
      {"central_trinomial", "sum(C(n,2*k)*C(2*k,k),k=0..n)"},
      {"apery", "sum(C(n,k)^2*C(n+k,k)^2,k=0..n)", third_order(17, 5, 1, 0)},
      {"franel", "sum(C(n,k)^3,k=0..n)", second_order(7, 2, -8)},
      {"apery_zeta2", "sum(C(n,k)^2*C(n+k,k),k=0..n)", second_order(11, 3, -1)},
      {"zagier_b", "sum((-1)^k*3^(n-3*k)*C(n,3*k)*(3*k)!/k!^3,k=0..n/3)", second_order(9, 3, 27)},
      {"zagier_c", "sum(C(n,k)^2*C(2*k,k),k=0..n)", second_order(10, 3, 9)},
      {"zagier_e", "sum(C(n,k)*C(2*k,k)*C(2*n-2*k,n-k),k=0..n)", second_order(12, 4, 32)},
      {"zagier_f", "sum(sum((-1)^k*8^(n-k)*C(n,k)*C(k,j)^3,j=0..k),k=0..n)", second_order(17, 6, 72)},
      {"domb", "sum(C(n,k)^2*C(2*k,k)*C(2*n-2*k,n-k),k=0..n)", third_order(10, 4, 64, 0)},
      {"almkvist_zudilin", "sum((-1)^(n-k)*3^(n-3*k)*(3*k)!/k!^3*C(n,3*k)*C(n+k,k),k=0..n/3)",
       third_order(-7, -3, 81, 0)},
      {"apery_epsilon", "sum(C(n,k)^2*C(2*k,n)^2,k=0..n)", third_order(12, 4, 16, 0)},
      {"apery_zeta", "sum(sum(C(n,k)^2*C(n,j)*C(k,j)*C(k+j,n),j=0..k),k=0..n)", third_order(9, 3, -27, 0)},
      {"apery_eta", "sum((-1)^(n-k)*C(n,k)^3*C(4*n-5*k,3*n),k=0..n)", third_order(-11, -5, 125, 0)},
      {"cooper_s7", "sum(C(n,k)^2*C(n+k,k)*C(2*k,n),k=0..n)", third_order(13, 4, -27, 3)},
      {"cooper_s10", "sum(C(n,k)^4,k=0..n)", third_order(6, 2, -64, 4)},
  };
}

struct ConstantTerms {
  std::string_view name;
  std::string_view laurent;
};

/// Each gives the formula of its entry when it is expanded by the binomial theorem.
constexpr auto constant_terms = std::to_array<ConstantTerms>({
    {"apery_zeta2", "(1+x)*(1+y)*(1+x+y)/(x*y)"},
    {"zagier_b", "3-x-y-1/(x*y)"},
    {"zagier_c", "(1+x+y)*(1+1/x+1/y)"},
    {"zagier_e", "(1+x)^2/x+(1+y)^2/y"},
    {"zagier_f", "8-(1+x)*(1+y)*(1+1/(x*y))"},
    {"domb", "(1+x+y+w)*(1+1/x+1/y+1/w)"},
    {"cooper_s10", "(1+x)*(1+y)*(1+w)*(1+1/(x*y*w))"},
});

std::vector<Entry> definitions() {
  return {
      {"catalan", "A000108", "Catalan numbers", {"z*F^2-F+1", ""}},
      {"noncrossing",
       "A007297",
       "connected non-crossing graphs on n points",
       {"F^3+F^2-3*z*F+2*z^2", "0,1"},
       nullptr,
       "",
       0,
       1},
      {"kreweras", "A006335", "Kreweras walks of length 3n", {"64*z^2*F^3+16*z*F^2-(72*z-1)*F+54*z-1", ""}},
      {"fuss_catalan(k)", "", "Fuss-Catalan numbers, or k-ary trees", {"z*F^k-F+1", ""}, fuss_catalan},
      {"ternary_trees", "A001764", "ternary trees, or fuss_catalan(3)", {"z*F^3-F+1", ""}},
      {"quaternary_trees", "A002293", "trees of degree 4, or fuss_catalan(4)", {"z*F^4-F+1", ""}},
      {"quinary_trees", "A002294", "trees of degree 5, or fuss_catalan(5)", {"z*F^5-F+1", ""}},
      {"senary_trees", "A002295", "trees of degree 6, or fuss_catalan(6)", {"z*F^6-F+1", ""}},
      {"septenary_trees", "A002296", "trees of degree 7, or fuss_catalan(7)", {"z*F^7-F+1", ""}},
      {"octonary_trees", "A007556", "trees of degree 8, or fuss_catalan(8)", {"z*F^8-F+1", ""}},
      {"ternary_pairs", "A006013", "pairs of ternary trees", {"F*(1-z*F)^2-1", ""}},
      {"blossom(k)", "", "blossom trees for an odd k, with a(0) = (k+1)/2", {"z^2*F^k+...", ""}, blossom},
      {"gessel(1)", "", "Gessel's binomial sum f_1", {"(1-108*z^2)*F^3-3*F+2", "1,6"}},
      {"gessel(2)", "", "Gessel's binomial sum f_2", {"(1-108*z^2)*F^3-(1-9*z)*F+z", "0"}},
      {"gessel(3)", "", "Gessel's binomial sum f_3", {"(1-108*z^2)*F^3-(1+9*z)*F-z", "1"}},
      {"gessel(4)",
       "",
       "Gessel's binomial sum f_4",
       {"(1-108*z^2)*F^3+(1-108*z^2)*F^2+3*z*(1-12*z)*F-4*z^2", "0,1"}},
      {"gessel(5)", "", "Gessel's binomial sum f_5", {"(1-108*z^2)*F^3-F-8*z", "1"}},
      {"central_binomial", "A000984", "central binomial coefficients", {"(1-4*z)*F^2-1", "1"}},
      {"fine",
       "A000957",
       "Fine numbers, from the term 1 on",
       {"z*(z+2)*F^2-(1+2*z)*F+1", "1"},
       nullptr,
       "",
       1},
      {"motzkin", "A001006", "Motzkin numbers", {"z^2*F^2+(z-1)*F+1", ""}},
      {"riordan", "A005043", "Riordan numbers", {"z*(1+z)*F^2-(1+z)*F+1", ""}},
      {"schroeder", "A006318", "large Schroeder numbers", {"z*F^2+(z-1)*F+1", ""}},
      {"little_schroeder", "A001003", "little Schroeder numbers", {"2*z*F^2-(1+z)*F+1", ""}},
      {"ternary_schroeder", "A027307", "Schroeder paths with steps of height 2", {"z*F^3+z*F^2-F+1", ""}},
      {"hex_trees", "A002212", "hex trees, or skew Dyck paths", {"z*F^2-(1-z)*F+1-z", ""}},
      {"rna_structures", "A004148", "secondary structures of RNA", {"z^2*F^2-(1-z+z^2)*F+1", ""}},
      {"directed_animals", "A005773", "directed animals", {"(1-3*z)*(F^2-F)-z", "1"}},
      {"middle_binomial", "A001405", "binomial(n, floor(n/2))", {"(1-2*z)*(z*F^2+F)-1", ""}},
      {"odd_binomial", "A001700", "binomial(2n+1, n)", {"(1-4*z)*(z*F^2+F)-1", ""}},
      {"fibonacci", "A000045", "Fibonacci numbers", {"(1-z-z^2)*F-z", ""}},
      {"lucas", "A000032", "Lucas numbers", {"(1-z-z^2)*F-2+z", ""}},
      {"pell", "A000129", "Pell numbers", {"(1-2*z-z^2)*F-z", ""}},
      {"jacobsthal", "A001045", "Jacobsthal numbers", {"(1-z-2*z^2)*F-z", ""}},
      {"tribonacci", "A000073", "tribonacci numbers", {"(1-z-z^2-z^3)*F-z^2", ""}},
      {"delannoy", "A001850", "central Delannoy numbers", {"(1-6*z+z^2)*F^2-1", "1"}},
      {"central_trinomial", "A002426", "central trinomial coefficients", {"(1-2*z-3*z^2)*F^2-1", "1"}},
      {"stern", "A002487", "Stern's diatomic sequence", {"z*F(z)=(1+z+z^2)*F(z^2)", "0,1"}},
      {"rudin_shapiro", "", "the Rudin-Shapiro sequence of signs", {"F(z)=F(z^2)+z*F(-z^2)", "1"}},
      {"binary_partitions", "A018819", "partitions into powers of 2", {"(1-z)*F(z)=F(z^2)", "1"}},
  };
}

/// An empty definition stands for the formula.
std::vector<Entry> apery_like_numbers() {
  return {
      {"apery", "A005259", "Apery numbers, for zeta(3)", {"diagonal(1/((1-a-b)*(1-c-d)-a*b*c*d))", ""}},
      {"franel", "A000172", "Franel numbers", {"constant_term((1+x)*(1+y)*(1+1/(x*y)),1)", ""}},
      {"apery_zeta2", "A005258", "Apery numbers, for zeta(2)", {}},
      {"zagier_b", "A006077", "Zagier's Apery-like sequence B", {}},
      {"zagier_c", "A002893", "Zagier's Apery-like sequence C", {}},
      {"zagier_e", "A081085", "Zagier's Apery-like sequence E", {}},
      {"zagier_f", "A093388", "Zagier's Apery-like sequence F", {}},
      {"domb", "A002895", "Domb numbers", {}},
      {"almkvist_zudilin", "A125143", "Almkvist-Zudilin numbers", {}},
      {"apery_epsilon", "A290575", "the Apery-like sequence epsilon", {}},
      {"apery_zeta", "A290576", "the Apery-like sequence zeta", {}},
      {"apery_eta", "A229111", "the Apery-like sequence eta", {}, nullptr, "", 1, 1},
      {"cooper_s7", "A183204", "Cooper's Apery-like sequence of level 7", {}},
      {"cooper_s10", "A005260", "sums of fourth powers of binomials", {}},
  };
}

std::vector<Entry> labelled_structures() {
  return {
      {"bell", "A000110", "Bell numbers, or set partitions", {"egf(exp(exp(z)-1))", ""}},
      {"fubini", "A000670", "Fubini numbers, or ordered set partitions", {"egf(1/(2-exp(z)))", ""}},
      {"zigzag", "A000111", "Euler's zigzag numbers", {"egf(1/cos(z)+tan(z))", ""}},
      {"derangements", "A000166", "permutations without a fixed point", {"egf(exp(-z)/(1-z))", ""}},
      {"involutions", "A000085", "permutations of order 1 or 2", {"egf(exp(z+z^2/2))", ""}},
      {"rooted_trees", "A000169", "labelled rooted trees", {"egf(-LambertW(-z))", ""}, nullptr, "", 0, 1},
  };
}

std::vector<Entry> subgroup_counts() {
  return {
      {"psl2_free",
       "A062980",
       "free subgroups of index 6n in PSL2(Z), with a(0) = 1",
       {"6*z^2*F'+z*F^2+(4*z-1)*F+1", ""}},
      {"psl2",
       "A005133",
       "subgroups of index n+1 in PSL2(Z)",
       {"(-1+4*z^3+2*z^4+4*z^6-2*z^7-4*z^9)*F+(z^7-z^10)*(F'+F^2)+1+z+4*z^2+4*z^3-z^4+4*z^5-2*z^6-2*z^8", ""},
       nullptr,
       "",
       1,
       1},
      {"hecke5_free",
       "",
       "free subgroups of index 10(n+1) in the Hecke group C2*C5",
       {"189+(4600*z-1)*F+1430*z^2*F^2+80*z^3*F^3+z^4*F^4+14300*z^2*F'+2400*z^3*F*F'+60*z^4*F^2*F'"
        "+300*z^4*F'^2+8000*z^3*F''+400*z^4*F*F''+1000*z^4*F'''",
        ""}},
      {"sl2",
       "",
       "subgroups of index n+1 in SL2(Z)",
       {sl2_equation, ""},
       nullptr,
       "the equation of sl2 was fitted to the subgroup counts and agrees with 845 of them, but is not "
       "proved"},
  };
}

std::vector<Entry> all_entries() {
  std::vector<Entry> entries = definitions();
  std::ranges::move(apery_like_numbers(), std::back_inserter(entries));
  std::ranges::move(labelled_structures(), std::back_inserter(entries));
  std::ranges::move(subgroup_counts(), std::back_inserter(entries));
  for (const auto& [name, formula, recurrence] : formulas()) {
    Entry& entry = *std::ranges::find(entries, name, &Entry::name);
    entry.formula = formula;
    entry.recurrence = recurrence;
    if (entry.definition.equation.empty())
      entry.definition.equation = "a(n)=" + entry.formula;
  }
  for (const auto& [name, laurent] : constant_terms)
    std::ranges::find(entries, name, &Entry::name)->laurent = laurent;
  return entries;
}

} // namespace

const std::vector<Entry>& catalogue_entries() {
  static const std::vector<Entry> entries = all_entries();
  return entries;
}

} // namespace phimod::entries
