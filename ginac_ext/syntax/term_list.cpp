#include "syntax/term_list.h"

#include "expression/tree.h"
#include "syntax/text.h"

#include <algorithm>
#include <sstream>

namespace phimod::syntax {

using namespace expression;
namespace {

Rational number_in(const std::string& word, Span position, const Limits& limits) {
  limits.require(Limit::digits, static_cast<double>(word.size()), "a term");
  const std::size_t start = word[0] == '-' || word[0] == '+' ? 1 : 0;
  const std::size_t slash = std::min(word.find('/'), word.size());
  const std::string top = word.substr(start, slash - start);
  const std::string bottom = slash == word.size() ? "1" : word.substr(slash + 1);
  if (top.empty() || bottom.find_first_not_of('0') == std::string::npos ||
      (top + bottom).find_first_not_of("0123456789") != std::string::npos ||
      (top.size() > 1 && top[0] == '0'))
    position.refuse(
        Fault::malformed,
        "'" + word.substr(0, 30) +
            "' is no integer or fraction. Write the terms in full, and the thousands without a comma");
  return {Integer::from_decimal(top) * (word[0] == '-' ? -1 : 1), Integer::from_decimal(bottom)};
}

std::vector<std::string> fields_of(const std::string& line) {
  std::vector<std::string> fields(1);
  bool quoted = false;
  for (const char c : line)
    if (c == '"')
      quoted = !quoted;
    else if (!quoted && (c == ',' || c == ';'))
      fields.emplace_back();
    else if (c != ' ' || !fields.back().empty())
      fields.back() += c;
  return fields;
}

/// Takes the header and the quotes off a CSV file, and gives the number of columns that the header names, or
/// 0. An empty field is refused, since the terms after it would move.
long unwrap_csv(std::string& text) {
  std::vector<std::vector<std::string>> rows;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);)
    rows.push_back(fields_of(line));
  const auto is_blank = [](const std::vector<std::string>& row) { return row.size() == 1 && row[0].empty(); };
  const auto is_title = [](const std::string& field) {
    return field.empty() || std::isalpha(static_cast<unsigned char>(field[0])) != 0;
  };
  const auto top = std::ranges::find_if_not(rows, is_blank);
  const long columns = rows.end() - top > 1 && std::ranges::all_of(*top, is_title) && !top->back().empty()
                           ? length_of(*top)
                           : 0;
  if (columns > 2)
    throw InputError("a CSV file has one column with the terms, or two with n and a(n)");
  const auto has_pair = [](const std::vector<std::string>& row) {
    return row.size() == 2 && !row[1].empty();
  };
  const bool in_pairs = 2 * std::ranges::count_if(rows, has_pair) > length_of(rows);
  text.clear();
  for (auto row = rows.begin(); row != rows.end(); ++row) {
    const bool is_data = columns == 0 || row > top;
    // Elsewhere a comma may end a line.
    const long needed = length_of(*row) - (columns > 0 || (in_pairs && !is_blank(*row)) ? 0 : 1);
    for (long i = 0; is_data && i < length_of(*row); ++i) {
      if ((i < needed && (*row)[i].empty()) || (*row)[i].find_first_of(",;") != std::string::npos)
        throw InputError("in line " + std::to_string(row - rows.begin() + 1) + " of the terms, field " +
                         std::to_string(i + 1) +
                         ((*row)[i].empty() ? " is empty. A term or an index is missing there"
                                            : " has a comma. Write the thousands without one"));
      text += (i == 0 ? "" : ",") + (*row)[i];
    }
    text += row + 1 == rows.end() ? "" : "\n";
  }
  return columns;
}

} // namespace

TermList read_term_list(std::string_view bytes, const Limits& limits) {
  std::string text = to_utf8(plain_text(bytes));
  for (const std::string_view dots : {"\u2026", "...", ""}) {
    text.erase(text.find_last_not_of(" \n])}") + 1);
    text.resize(text.size() - (text.ends_with(dots) ? dots.size() : 0));
  }
  if (text.ends_with('.'))
    text.pop_back();
  if (const std::size_t first = text.find_first_not_of(" \n");
      first != std::string::npos && bracket_step(text[first]) > 0)
    text[first] = ' ';
  const long columns = unwrap_csv(text);
  const bool commas = text.find_first_of(",;") != std::string::npos;
  std::ranges::replace_if(
      text, [](char c) { return c == ',' || c == ';'; }, ' ');
  std::vector<std::vector<Rational>> rows;
  std::istringstream lines(text);
  long number = 0;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    std::vector<Rational> row;
    ++number;
    for (std::string word; words >> word;)
      row.push_back(number_in(word, {text.find('\n') == std::string::npos ? 0 : number, 0}, limits));
    if (!row.empty())
      rows.push_back(std::move(row));
  }
  const auto is_pair = [](const std::vector<Rational>& row) { return row.size() == 2; };
  const auto follows = [](const std::vector<Rational>& a, const std::vector<Rational>& b) {
    return b[0] == a[0] + 1;
  };
  long following = 0;
  for (std::size_t i = 1; i < rows.size(); ++i)
    following += is_pair(rows[i - 1]) && is_pair(rows[i]) && follows(rows[i - 1], rows[i]) ? 1 : 0;
  const bool indexed =
      !rows.empty() &&
      (columns == 2 || 2 * following > length_of(rows) ||
       (rows.size() > 1 && is_pair(rows[0]) && is_pair(rows[1]) && (!commas || follows(rows[0], rows[1]))));
  TermList list;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (indexed && (!is_pair(rows[i]) || !rows[i][0].is_integer() || rows[i][0].numerator().bits() > 60 ||
                    (i > 0 && !follows(rows[i - 1], rows[i]))))
      throw InputError("a b-file has the lines \"n a(n)\" for consecutive n, but its line of data number " +
                       std::to_string(i + 1) + " does not go on like that");
    list.terms.insert(list.terms.end(), rows[i].begin() + (indexed ? 1 : 0), rows[i].end());
  }
  list.offset = indexed ? rows[0][0].numerator().to_long() : 0;
  return list;
}

} // namespace phimod::syntax
