#include "printers/passage.h"

#include "printers/namespace.h"

#include <algorithm>

namespace phimod::printers {
namespace {

using Items = std::vector<std::string>;

/// What fits a display on a page of the class article, in characters and in rows.
constexpr std::size_t display_width = 74;
constexpr std::size_t display_rows = 30;

/// About how many characters wide some LaTeX is.
std::size_t width_of(const std::string& latex) {
  double width = 0;
  bool command = false;
  for (const char c : latex) {
    command = c == '\\' || (command && std::isalpha(static_cast<unsigned char>(c)) != 0);
    if (std::string_view("\\+-=<>").find(c) != std::string_view::npos)
      width += 2.5;
    else if (!command && std::string_view("${}^_ ").find(c) == std::string_view::npos)
      width += 1;
  }
  return static_cast<std::size_t>(width);
}

/// Rows of at most that width, as far as the pieces allow.
template <class Width>
Items filled(const Items& pieces, std::size_t room, const Width& width) {
  Items rows;
  for (const std::string& piece : pieces)
    if (rows.empty() || width(rows.back() + piece) > room)
      rows.push_back(piece);
    else
      rows.back() += piece;
  return rows;
}

/// A condition, cut after the commas that are outside its formulas and brackets.
Items phrases_of(const std::string& latex) {
  Items phrases(1);
  bool in_formula = false;
  long depth = 0;
  for (const char c : latex) {
    in_formula = in_formula != (c == '$');
    depth += (c == '(' ? 1 : 0) - (c == ')' ? 1 : 0);
    if (c == ' ' && !in_formula && depth == 0 && phrases.back().ends_with(','))
      phrases.emplace_back();
    phrases.back() += c;
  }
  return phrases;
}

Items items_of(const Distinction& distinction, const Typesetter& type) {
  constexpr std::size_t longest_lead = 40;
  Items items;
  for (const Distinction::Branch& branch : distinction.branches) {
    const std::string claim =
        type.math(distinction.quantity + branch.relation + branch.value + distinction.modulo);
    if (branch.conditions.empty()) {
      items.push_back(claim + (type.latex() ? " " + branch.remark + "." : "  " + branch.remark));
    } else if (type.latex()) {
      items.push_back(claim + (branch.only_if ? " if and only if\n  " : " if\n  ") +
                      joined(branch.conditions, ";\n  or ") + ".");
    } else {
      const std::string link = branch.only_if ? "  iff  " : "  if  ";
      std::string lead = claim + link;
      const auto is_long = [&](const std::string& condition) {
        return (lead + condition).size() > text_columns;
      };
      if (lead.size() > longest_lead ||
          (!branch.only_if && std::ranges::any_of(branch.conditions, is_long))) {
        items.push_back(wrapped("", claim));
        lead = link;
      }
      for (const std::string& condition : branch.conditions) {
        items.push_back(wrapped(lead, condition));
        lead = std::string(lead.size() - 4, ' ') + "or  ";
      }
    }
  }
  return items;
}

Items items_of(const Equations& equations, const Typesetter& type) {
  constexpr std::size_t room = 76;
  Items items;
  for (const auto& [left, terms] : equations.all) {
    Items pieces = terms;
    pieces[0] = left + type.congruent() + pieces[0];
    const Items rows = filled(pieces, room, [](const std::string& row) { return row.size(); });
    items.push_back(type.math(joined(rows, "\n   ")));
  }
  return items;
}

std::string as_items(const Items& items) {
  return "\\begin{itemize}\\raggedright\n\\item " + joined(items, "\n\\item ") + "\n\\end{itemize}";
}

std::string as_array(const std::string& columns, const Items& rows) {
  return "\\begin{array}{" + columns + "}\n" + joined(rows, "\\\\\n") + "\n\\end{array}";
}

/// Each is empty if it does not fit.

std::optional<std::string> display_of(const Distinction& distinction) {
  const auto& branches = distinction.branches;
  std::size_t taken = 0;
  for (const Distinction::Branch& branch : branches)
    taken = std::max(taken, width_of(distinction.quantity + branch.relation + branch.value) + 4);
  const bool alike = std::ranges::all_of(
      branches, [&](const auto& branch) { return branch.relation == branches[0].relation; });
  Items rows;
  for (const Distinction::Branch& branch : branches) {
    std::string lead = (alike ? "" : "{}" + branch.relation) + branch.value;
    std::string link = branches.size() == 1 && branch.only_if ? "if and only if " : "if ";
    if (branch.conditions.empty())
      rows.push_back(lead + " & \\mbox{" + branch.remark + "}");
    for (const std::string& condition : branch.conditions) {
      std::string indent;
      const std::size_t room =
          display_width - std::min(display_width, taken + width_of(distinction.modulo) + 6);
      for (const std::string& row :
           filled(phrases_of(std::exchange(link, "or ") + condition), room, width_of)) {
        if (width_of(row) > room + 4)
          return std::nullopt;
        rows.push_back(std::exchange(lead, "") + " & " + std::exchange(indent, "\\quad") + "\\mbox{" + row +
                       "}");
      }
    }
  }
  if (rows.size() > display_rows)
    return std::nullopt;
  const std::string left = "\\[ " + distinction.quantity + (alike ? branches[0].relation : " ");
  if (branches.size() == 1 && rows.size() == 1)
    return left + rows[0].replace(rows[0].find(" & "), 3, distinction.modulo + " \\qquad ") + " \\]";
  if (branches.size() == 1) // The brace would hide that this is the only value that is named.
    return std::nullopt;
  return left + "\\left\\{" + as_array("ll", rows) + "\\right." + distinction.modulo + " \\]";
}

std::optional<std::string> display_of(const Equations& equations) {
  std::size_t taken = 0;
  for (const auto& [left, terms] : equations.all)
    taken = std::max(taken, width_of(left) + 10);
  Items rows;
  for (const auto& [left, terms] : equations.all) {
    std::string lead = left + " & {}\\equiv ";
    for (const std::string& row : filled(terms, display_width - std::min(display_width, taken), width_of)) {
      if (taken + width_of(row) > display_width)
        return std::nullopt;
      rows.push_back(std::exchange(lead, " & \\qquad{}") + row);
    }
  }
  return rows.size() > display_rows ? std::nullopt : std::optional("\\[ " + as_array("r@{}l", rows) + " \\]");
}

} // namespace

void Passage::add(const std::string& sentence) {
  items_.push_back(type_.latex() ? sentence : wrapped("", sentence));
  displays_.push_back(sentence);
}

void Passage::add(const Distinction& distinction) {
  add_formula(items_of(distinction, type_), type_.latex() ? display_of(distinction) : std::nullopt);
}

void Passage::add(const Equations& equations) {
  add_formula(items_of(equations, type_), type_.latex() ? display_of(equations) : std::nullopt);
}

void Passage::add_formula(const Items& items, const std::optional<std::string>& display) {
  items_.insert(items_.end(), items.begin(), items.end());
  if (type_.latex())
    displays_.push_back(display ? *display : as_items(items));
}

std::string Passage::listed() const { return type_.latex() ? as_items(items_) : joined(items_, "\n"); }

std::string Passage::displayed() const { return joined(type_.latex() ? displays_ : items_, "\n"); }

} // namespace phimod::printers
