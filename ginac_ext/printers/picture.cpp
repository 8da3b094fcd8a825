#include "printers/picture.h"

#include "printers/namespace.h"

#include <cmath>
#include <iomanip>
#include <set>
#include <sstream>

namespace phimod::printers {
namespace {

using GiNaC::numeric;

constexpr long left_margin = 76;
constexpr long top_margin = 72;
constexpr long legend_row = 20;
constexpr long most_in_legend = 17;

/// 0 is nearly white. Up to eight other values get the colours of Okabe and Ito's palette for the
/// colour-blind. More get a scale from dark blue to yellow whose lightness rises, after Nunez, Anderton and
/// Renslow's cividis.
std::map<numeric, std::string> colours_of(const std::vector<numeric>& values) {
  constexpr std::array distinct{"#0072b2", "#e69f00", "#000000", "#56b4e9",
                                "#d55e00", "#f0e442", "#009e73", "#cc79a7"};
  constexpr std::array<std::array<double, 3>, 3> stops{{{0, 34, 78}, {124, 123, 120}, {254, 232, 56}}};
  std::set<numeric> others(values.begin(), values.end());
  std::map<numeric, std::string> colours;
  if (others.erase(0) > 0)
    colours[0] = "#f2f2f2";
  std::size_t rank = 0;
  for (const numeric& value : others) {
    const double place =
        2 * static_cast<double>(rank) / static_cast<double>(std::max(others.size() - 1, std::size_t{1}));
    const std::size_t low = place < 1 ? 0 : 1;
    std::ostringstream mixed;
    mixed << '#' << std::hex << std::setfill('0');
    for (std::size_t channel = 0; channel < 3; ++channel)
      mixed << std::setw(2)
            << std::lround(
                   std::lerp(stops[low][channel], stops[low + 1][channel], place - static_cast<double>(low)));
    colours[value] = others.size() <= distinct.size() ? distinct[rank] : mixed.str();
    ++rank;
  }
  return colours;
}

std::string escaped(const std::string& text) {
  std::string result;
  for (const char c : text)
    result += std::string_view("<>&\"'").find(c) != std::string_view::npos || c < ' ' || c > '~'
                  ? "&#" + std::to_string(c < ' ' || c > '~' ? ' ' : c) + ";"
                  : std::string(1, c);
  return result;
}

class Canvas {
public:
  explicit Canvas(const Picture& picture)
      : picture_(picture), first_row_(picture.first / picture.width),
        rows_(ceil_div(picture.first + length_of(picture.values), picture.width) - first_row_),
        cell_(std::clamp(640 / std::max(picture.width, rows_), 1L, 24L)),
        colours_(colours_of(picture.values)) {}

  std::string svg() {
    const long legend_left = left_margin + cell_ * picture_.width + 24;
    const long width = std::max(legend_left + 40 + 8 * length_of(label(colours_.rbegin()->first)),
                                32 + 9 * length_of(picture_.title));
    const long height =
        top_margin + std::max(cell_ * rows_, legend_row * std::min(length_of(colours_), most_in_legend)) + 16;
    out_ << R"(<svg xmlns="http://www.w3.org/2000/svg" width=")" << width << "\" height=\"" << height
         << "\" viewBox=\"0 0 " << width << ' ' << height
         << "\" font-family=\"sans-serif\" font-size=\"12\">\n<title>" << escaped(picture_.title)
         << "</title>\n";
    box(0, 0, width, height, "fill=\"#fff\"");
    text(16, 22, picture_.title, "font-size=\"15\"");
    add_cells();
    add_axes();
    add_legend(legend_left);
    return out_.str() + "</svg>";
  }

private:
  static std::string label(const numeric& value) {
    constexpr std::size_t longest = 20;
    const std::string digits = printed(value);
    return digits.size() <= longest ? digits : digits.substr(0, longest - 3) + "...";
  }
  void box(long x, long y, long width, long height, const std::string& style) {
    out_ << "<rect x=\"" << x << "\" y=\"" << y << "\" width=\"" << width << "\" height=\"" << height << "\" "
         << style << "/>\n";
  }
  void text(long x, long y, const std::string& words, const std::string& style = "") {
    out_ << "<text x=\"" << x << "\" y=\"" << y << "\" " << style << '>' << escaped(words) << "</text>\n";
  }

  /// One path for each value, in units of a cell, with a stroke for each run in a row.
  void add_cells() {
    std::map<numeric, std::string> paths;
    const std::vector<numeric>& values = picture_.values;
    for (long i = 0, run = 1; i < length_of(values); i += run) {
      const long n = picture_.first + i;
      for (run = 1;
           i + run < length_of(values) && (n + run) % picture_.width != 0 && values[i + run] == values[i];)
        ++run;
      paths[values[i]] += "M" + std::to_string(n % picture_.width) + " " +
                          std::to_string(n / picture_.width - first_row_) + "h" + std::to_string(run) +
                          "v1h-" + std::to_string(run) + "z";
    }
    out_ << "<g transform=\"translate(" << left_margin << ' ' << top_margin << ") scale(" << cell_
         << ")\" shape-rendering=\"crispEdges\">\n";
    for (const auto& [value, path] : paths)
      out_ << "<path data-value=\"" << value << "\" fill=\"" << colours_.at(value) << "\" d=\"" << path
           << "\"/>\n";
    out_ << "</g>\n";
    box(left_margin, top_margin, cell_ * picture_.width, cell_ * rows_, R"(fill="none" stroke="#444")");
  }

  void add_axes() {
    const auto spacing = [&](long pixels, long cells) {
      long step = 1;
      while (step * cell_ < pixels)
        step = step * picture_.step * 3 <= cells ? step * picture_.step : step * 2;
      return step;
    };
    const std::string width = std::to_string(picture_.width);
    text(left_margin, top_margin - 28, "n modulo " + width + ", in rows that start at the n on the left");
    for (long column = 0, step = spacing(36, picture_.width); column < picture_.width; column += step) {
      box(left_margin + cell_ * column + cell_ / 2, top_margin - 4, 1, 4, "fill=\"#444\"");
      text(left_margin + cell_ * column + cell_ / 2, top_margin - 8, std::to_string(column),
           "text-anchor=\"middle\"");
    }
    for (long row = 0, step = spacing(22, rows_); row < rows_; row += step) {
      box(left_margin - 4, top_margin + cell_ * row + cell_ / 2, 4, 1, "fill=\"#444\"");
      text(left_margin - 8, top_margin + cell_ * row + cell_ / 2 + 4,
           std::to_string((first_row_ + row) * picture_.width), "text-anchor=\"end\"");
    }
  }

  /// Of a long scale it shows evenly spread values.
  void add_legend(long x) {
    const long count = length_of(colours_);
    const long shown = std::min(count, most_in_legend);
    for (long row = 0; row < shown; ++row) {
      const auto& [value, colour] =
          *std::next(colours_.begin(), shown == count ? row : row * (count - 1) / (shown - 1));
      box(x, top_margin + legend_row * row, 14, 14, "fill=\"" + colour + R"(" stroke="#444")");
      text(x + 20, top_margin + legend_row * row + 12, label(value));
    }
  }

  const Picture& picture_;
  long first_row_;
  long rows_;
  long cell_;
  std::map<numeric, std::string> colours_;
  std::ostringstream out_;
};

} // namespace

std::string svg_of(const Picture& picture) { return Canvas(picture).svg(); }

} // namespace phimod::printers
