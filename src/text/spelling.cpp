#include "text/spelling.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>
#include <vector>

namespace flashover {
namespace {

constexpr std::size_t kLettersPerSlip = 3;
constexpr std::size_t kShortestAbbreviation = 3;

bool same_letter(unsigned char a, unsigned char b) { return std::tolower(a) == std::tolower(b); }

// The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  // Three rows of the table, whose entry (i, j) compares the first i and j letters.
  std::vector<std::size_t> older(b.size() + 1), above(b.size() + 1), row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = above[j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1);
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, replaced});
      if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1])) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

std::optional<std::string_view> only_completion(std::string_view typed,
                                                std::span<const std::string_view> names) {
  const auto completes = [&](std::string_view name) {
    return std::ranges::equal(name.substr(0, typed.size()), typed, same_letter);
  };
  if (typed.size() < kShortestAbbreviation || std::ranges::count_if(names, completes) != 1) {
    return std::nullopt;
  }
  return *std::ranges::find_if(names, completes);
}

}  // namespace

std::optional<std::string_view> nearest_name(std::string_view typed,
                                             std::span<const std::string_view> names) {
  std::optional<std::string_view> nearest;
  std::size_t least = SIZE_MAX;
  for (const std::string_view name : names) {
    const std::size_t distance = edit_distance(typed, name);
    const std::size_t allowed = std::max(typed.size(), name.size()) / kLettersPerSlip;
    if (distance <= allowed && distance < least) {
      nearest = name;
      least = distance;
    }
  }
  return nearest ? nearest : only_completion(typed, names);
}

std::string advice_on(std::string_view typed, std::span<const std::string_view> names) {
  const auto nearest = nearest_name(typed, names);
  std::string advice =
      nearest ? "did you mean '" + std::string(*nearest) + "'? Or choose from:" : "choose from:";
  for (const std::string_view name : names) advice.append(" ").append(name).append(",");
  advice.pop_back();
  return advice;
}

}  // namespace flashover
