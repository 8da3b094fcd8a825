// Periodic tables, surveys and CSV files, as people write them.
#include "answers/worded_answer.h"

#include <regex>

using namespace phimod;
using namespace phimod::test;

namespace {

std::string table_of(const std::string& sequence, long modulus) {
  return to_string(congruences(modseq(Sequence::parse(sequence), modulus)));
}

void check_has(const std::string& page, const std::string& part) {
  const std::string one_line = std::regex_replace(page, std::regex("\\s+"), " ");
  BOOST_CHECK_MESSAGE(one_line.find(part) != std::string::npos, part << " is not in " << page);
}

/// Whether a condition such as "n = 1, 2 (mod 20), n >= 3" holds.
bool meets(const std::string& condition, long n) {
  std::smatch parts;
  BOOST_REQUIRE_MESSAGE(
      std::regex_match(condition, parts,
                       std::regex(R"((?:n = ([\d, ]*\d)(?: \(mod (\d+)\))?)?(?:(?:, )?n >= (\d+))?)")),
      condition);
  const long place = parts[2].matched ? n % std::stol(parts[2]) : n;
  return (!parts[3].matched || n >= std::stol(parts[3])) &&
         (!parts[1].matched ||
          (", " + parts[1].str() + ",").find(sentence(" ", place, ",")) != std::string::npos);
}

} // namespace

BOOST_AUTO_TEST_SUITE(pages)

BOOST_AUTO_TEST_CASE(a_period_is_written_by_classes_or_as_a_list) {
  check_has(table_of("fibonacci", 5), "a(n) = 0 (mod 5) iff n = 0 (mod 5)");
  check_has(table_of("fibonacci", 5), "a(n) = 1 (mod 5) iff n = 1, 2, 8, 19 (mod 20)");
  check_has(table_of("fibonacci", 2), "repeats 0, 1, 1.");
  check_has(table_of("n!", 256), "a(n) = 0 (mod 256) for n >= 10");
  check_has(table_of("2^n", 25), "has the period 20 from n = 0 on");
  check_has(table_of("2^n", 169), "w(i)");
  check_has(table_of("2^n", 20), "repeats 4, 8, 16, 12. Before that, from n = 0 on, it is 1, 2.");
}

BOOST_AUTO_TEST_CASE(the_classes_of_a_residue_agree_with_the_terms) {
  Random random(31);
  for (int round = 0; round < 30; ++round) {
    const ex series = random.polynomial({z()}, 6, 3) +
                      (1 + random.between(0, 3) * z()) / (1 - z() - random.between(1, 2) * pow(z(), 2));
    const long modulus = std::array{3, 4, 5, 8}[round % 4];
    const Numbers terms = reduced(plain_series(series, 90, 0), modulus);
    const numeric& residue = terms[random.between(0, 9)];
    const Table table = congruences(modseq(Sequence::parse(text_of(series)), modulus), residue);
    const std::string text = std::regex_replace(to_string(table), std::regex("\\s+"), " ");
    const std::string conditions = text.substr(text.find(" iff ") + 5);
    const std::regex separator(" or ");
    for (long n = 0; n < 90 && !table.has_families; ++n)
      BOOST_CHECK_MESSAGE(
          std::any_of(std::sregex_token_iterator(conditions.begin(), conditions.end(), separator, -1), {},
                      [&](const auto& condition) { return meets(condition, n); }) == (terms[n] == residue),
          text << " at " << n);
  }
}

BOOST_AUTO_TEST_CASE(a_survey_reads_as_an_article) {
  const Survey motzkin = survey(Sequence::parse("motzkin"));
  const std::string page = to_string(motzkin, Notation::latex);
  check_has(page, "\\section*{Congruences: Motzkin numbers (A001006)}");
  check_has(page, "\\[ z^{2}\\,F(z)^{2} + (z - 1)\\,F(z) + 1 = 0. \\]");
  check_has(page, "is never 0 modulo 8.");
  BOOST_CHECK_EQUAL(page.find("never 0, 8"), std::string::npos);
  const std::string table = to_string(motzkin.findings.at(0).table.value(), Notation::latex);
  BOOST_CHECK_NE(page.find(table.substr(0, table.rfind("\\]"))), std::string::npos);
  const std::string catalan = to_string(survey(Sequence::parse("catalan")));
  check_has(catalan, "a(n) is never 3 modulo 4.");
  check_has(catalan, "--- a(n) is never 9 modulo 16. a(n) is never 17, 21 or 26 modulo 32.");
  BOOST_CHECK_EQUAL(to_string(survey(Sequence::parse("fibonacci"))).find("Phi form"), std::string::npos);
  const std::string formula =
      to_string(survey(Sequence::parse("Sum_{k=0..n} C(n,k)^2*2^(k^2)/(1+n*0)")), Notation::latex);
  check_has(formula, "\\sum_{k = 0}^{n} ");
  check_has(formula, "{n \\choose k}^{2}");
  check_has(formula,
            "Nothing is said modulo 2, 3, 5 and 7: no method of phimod gives a theorem for all n there.");
}

BOOST_AUTO_TEST_CASE(a_survey_says_nothing_twice) {
  const std::string bell = to_string(survey(Sequence::parse("bell")));
  check_has(bell, "Modulo 16, 32, 64 and 128 ---");
  check_has(bell, "a(n) modulo 64 has the period 192 from n = 0 on. a(n) modulo 128 has the period 384");
  BOOST_CHECK_EQUAL(bell.find("proved from"), bell.rfind("proved from"));
  check_has(to_string(survey(Sequence::parse("n!"))), "formula. Modulo 128 ---");
  const std::string apery = to_string(survey(Sequence::parse("apery")), Notation::latex);
  check_has(apery, R"(Ap\'ery numbers, for $\zeta(3)$ (A005259))");
  check_has(apery, R"(\[ a(n) = \sum_{k = 0}^{n} {n \choose k}^{2})");
}

BOOST_AUTO_TEST_CASE(a_verdict_and_a_survey_go_to_a_stream) {
  const Verdict verdict = prove(Sequence::parse("catalan"), "a(n) != 3 (mod 4)");
  BOOST_CHECK_EQUAL(sentence(verdict), to_string(verdict));
  const Survey found = survey(Sequence::parse("2^n"));
  BOOST_CHECK_EQUAL(sentence(found), to_string(found));
}

BOOST_AUTO_TEST_CASE(a_csv_file_may_have_a_header_and_quotes_but_no_hole) {
  const Numbers catalan = fuss_catalan_numbers(2, 24);
  const auto file = [&](const std::string& header, const std::string& quote, bool indexed, long hole) {
    std::string text = header;
    for (long n = 0; n < 24; ++n)
      text += sentence(indexed ? sentence(quote, n, quote, ",") : "", quote,
                       n == hole ? "" : text_of(catalan[n]), quote, "\r\n");
    return text;
  };
  for (const std::string& text : {file("n,a(n)\r\n", "", true, -1), file("\"n\",\"count\"\n", "\"", true, -1),
                                  file("terms\n", "\"", false, -1), file(",value\n", "", true, -1)})
    BOOST_CHECK_EQUAL(guess_from_text(text).text, guess(catalan).text);
  for (const long hole : {0, 1, 7, 23})
    for (const std::string& text :
         {file("n,a(n)\n", "", true, hole), file("", "", true, hole), file("terms\n", "", false, hole % 23)})
      CHECK_REFUSED(guess_from_text(text), InputError, "is empty");
  CHECK_REFUSED(guess_from_text("1,1,2,,14,42,132,429,1430,4862"), InputError, "is empty");
  CHECK_REFUSED(guess_from_text("0,1\n2,2\n3,5\n4,14\n5,42\n6,132\n"), InputError, "consecutive");
  CHECK_REFUSED(guess_from_text("n,a\n0,\"1,000\"\n1,2\n"), InputError, "thousands");
  for (const std::string header : {",0\n", "sep=,\nn,2^n\n\n"})
    BOOST_CHECK_EQUAL(guess_from_text(file(header, "", true, -1)).text, guess(catalan).text);
}

BOOST_AUTO_TEST_CASE(a_table_or_a_list_with_a_gap_is_not_read_as_a_list) {
  for (const char* text : {"0,1\n2,2\n4,4\n6,8\n8,16\n10,32\n", "0,1,1\n1,2,1\n2,4,1\n3,8,1\n4,16,1\n",
                           "1,100\n1,200\n1,300\n1,400\n", "0 1 2 3 4 5 6\n1 2 4 8 16 32 64\n",
                           "0,1,1,1\n1,2,1,1\n2,4,1,1\n3,8,1,1\n"})
    CHECK_REFUSED(guess_from_text(text), InputError, "like a table");
  for (const char* text : {"1\n\n4\n8\n16\n32\n64\n128\n", "1\n2\n#####\n8\n16\n32\n64\n128\n",
                           "1\n2\n\"\"\n8\n16\n32\n64\n128\n", "1\t\t4\t8\t16\t32\t64\t128"})
    CHECK_REFUSED(guess_from_text(text), InputError, "is empty");
  CHECK_REFUSED(guess_from_text("#N/A\n2\n4\n8\n16\n32\n64\n"), InputError, "#N/A");
  CHECK_REFUSED(guess_from_text("NA\n2\n4\n8\n16\n32\n64\n"), InputError, "'NA'");
  const std::string powers = guess_from_text("1,2,4,8,16,32,64,128").text;
  for (const char* text : {"1 2 4 8\n16 32 64 128\n", "1, 2,\n4, 8,\n16, 32,\n64, 128\n",
                           "1\n\n2\n\n4\n\n8\n\n16\n\n32\n\n64\n"})
    BOOST_CHECK_EQUAL(guess_from_text(text).text, powers);
}

BOOST_AUTO_TEST_SUITE_END()
