#include "syntax/term_list.h"

#include "expression/tree.h"
#include "expression/words.h"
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

[[noreturn]] void refuse_hole(const std::string& place) {
  throw InputError(place + " is empty. A term or an index is missing there");
}

/// The errors of a spreadsheet would be taken for comments.
void refuse_error_cells(std::string_view bytes) {
  for (const std::string_view error : {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#NULL!"})
    if (bytes.find(error) != std::string_view::npos)
      throw InputError("a cell has " + std::string(error) + " in place of a term");
}

using Fields = std::vector<std::string>;

bool is_blank(const Fields& row) { return row.size() == 1 && row[0].empty(); }

/// The column of the indices may have no title, and then that of the terms any.
bool is_header(const Fields& row) {
  const auto is_word = [](const std::string& field) {
    return !field.empty() && std::isalpha(static_cast<unsigned char>(field[0])) != 0 &&
           !has_word("na n/a nan null none inf", lower_case(field));
  };
  return !row.back().empty() && (is_word(row[0]) || (row[0].empty() && row.size() == 2));
}

/// Takes the header and the quotes off a CSV file, and gives the number of columns that the header names, or
/// 0. An empty field is refused, since the terms after it would move.
long unwrap_csv(std::string& text) {
  std::vector<Fields> rows;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);)
    rows.push_back(fields_of(rows.empty() && line.starts_with("sep=") ? "" : line));
  const auto top = std::ranges::find_if_not(rows, is_blank);
  const long columns = rows.end() - top > 1 && is_header(*top) ? length_of(*top) : 0;
  if (columns > 2)
    throw InputError("a CSV file has one column with the terms, or two with n and a(n)");
  const auto has_pair = [](const Fields& row) { return row.size() == 2 && !row[1].empty(); };
  const bool in_pairs = 2 * std::ranges::count_if(rows, has_pair) > length_of(rows);
  text.clear();
  for (auto row = rows.begin(); row != rows.end(); ++row) {
    const bool is_data = columns == 0 || row > top;
    // Elsewhere a comma may end a line.
    const bool is_full = columns == 1 || ((columns == 2 || in_pairs) && !is_blank(*row));
    for (long i = 0; is_data && i < length_of(*row); ++i) {
      const std::string place = "in line " + std::to_string(row - rows.begin() + 1) +
                                " of the terms, field " + std::to_string(i + 1);
      if ((*row)[i].empty() && (is_full || i + 1 < length_of(*row)))
        refuse_hole(place);
      if ((*row)[i].find_first_of(",;") != std::string::npos)
        throw InputError(place + " has a comma. Write the thousands without one");
      text += (i == 0 ? "" : ",") + (*row)[i];
    }
    text += row + 1 == rows.end() ? "" : "\n";
  }
  return columns;
}

struct Row {
  long line = 0;
  std::vector<Rational> numbers;
  bool ends_with_comma = false;

  [[nodiscard]] bool is_pair() const { return numbers.size() == 2; }
  [[nodiscard]] bool follows(const Row& earlier) const { return numbers[0] == earlier.numbers[0] + 1; }
};

std::vector<Row> rows_of(const std::string& text, const Limits& limits) {
  std::vector<Row> rows;
  std::istringstream lines(text);
  long number = 0;
  for (std::string line; std::getline(lines, line);) {
    Row row{++number, {}, line.ends_with(',')};
    std::ranges::replace(line, ',', ' ');
    std::istringstream words(line);
    for (std::string word; words >> word;)
      row.numbers.push_back(number_in(word, {text.find('\n') == std::string::npos ? 0 : number, 0}, limits));
    if (!row.numbers.empty())
      rows.push_back(std::move(row));
  }
  return rows;
}

/// Lines without indices are one list that was broken, unless they look like a table or have a gap.
void check_plain_list(const std::vector<Row>& rows, std::string_view bytes) {
  constexpr std::size_t narrow = 3;
  if (bytes.find("\t\t") != std::string_view::npos)
    refuse_hole("the field between two tabs");
  if (rows.size() < 2 || std::ranges::any_of(rows, [&](const Row& row) {
        return row.ends_with_comma || row.numbers.size() != rows[0].numbers.size();
      }))
    return;
  const std::vector<Rational>& first = rows[0].numbers;
  const auto jumps = [](const Rational& a, const Rational& b) { return b != a + 1; };
  const bool counts_along =
      std::ranges::adjacent_find(first, jumps) == first.end() && jumps(first.back(), rows[1].numbers[0]);
  const bool counts_down =
      rows.size() > 2 && std::ranges::adjacent_find(
                             rows, [](const Row& a, const Row& b) { return !b.follows(a); }) == rows.end();
  if (first.size() > 1 && ((first.size() <= narrow && rows.size() > 2) || counts_along || counts_down))
    throw InputError("the lines look like a table of " + std::to_string(first.size()) +
                     " columns. Give one column with the terms, or two with consecutive n and a(n). If they "
                     "are one list, end each line with a comma");
  long spacing = rows[1].line - rows[0].line;
  for (std::size_t i = 1; i < rows.size(); ++i)
    spacing = std::min(spacing, rows[i].line - rows[i - 1].line);
  for (std::size_t i = 1; first.size() == 1 && i < rows.size(); ++i)
    if (rows[i].line - rows[i - 1].line > spacing)
      refuse_hole("line " + std::to_string(rows[i - 1].line + spacing) + " of the terms");
}

} // namespace

TermList read_term_list(std::string_view bytes, const Limits& limits) {
  refuse_error_cells(bytes);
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
  const bool commas = text.find(',') != std::string::npos;
  const std::vector<Row> rows = rows_of(text, limits);
  long following = 0;
  for (std::size_t i = 1; i < rows.size(); ++i)
    following += rows[i - 1].is_pair() && rows[i].is_pair() && rows[i].follows(rows[i - 1]) ? 1 : 0;
  const bool indexed =
      !rows.empty() &&
      (columns == 2 || 2 * following > length_of(rows) ||
       (rows.size() > 1 && rows[0].is_pair() && rows[1].is_pair() && (!commas || rows[1].follows(rows[0]))));
  if (!indexed)
    check_plain_list(rows, bytes);
  TermList list;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::vector<Rational>& numbers = rows[i].numbers;
    if (indexed && (!rows[i].is_pair() || !numbers[0].is_integer() || numbers[0].numerator().bits() > 60 ||
                    (i > 0 && !rows[i].follows(rows[i - 1]))))
      throw InputError("a b-file has the lines \"n a(n)\" for consecutive n, but its line of data number " +
                       std::to_string(i + 1) + " does not go on like that");
    list.terms.insert(list.terms.end(), numbers.begin() + (indexed ? 1 : 0), numbers.end());
  }
  list.offset = indexed ? rows[0].numbers[0].numerator().to_long() : 0;
  return list;
}

} // namespace phimod::syntax
