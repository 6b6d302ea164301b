#include "graph/names.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>
#include <utility>

#include "graph/integer_names.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

// Compares as the absolute value of `integer` does.
std::pair<std::size_t, std::string_view> magnitude(std::string_view integer) {
  integer.remove_prefix(std::min(integer.find_first_not_of("-0"), integer.size()));
  return {integer.size(), integer};
}

}  // namespace

NodeNames::NodeNames(Arrays arrays)
    : arrays_(std::move(arrays)), all_integers_(are_all_integers(arrays_)) {}

NodeNames NodeNames::numbered(NodeId count, std::uint32_t first) {
  Buffer<std::uint32_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), first);
  return NodeNames({SharedArray(std::move(numbers)), {}, {}});
}

std::string NodeNames::name(NodeId node) const {
  return arrays_.ends.empty() ? std::to_string(arrays_.numbers[node]) : std::string(spelling(node));
}

std::optional<NodeId> NodeNames::find(std::string_view name) const {
  const auto& [numbers, ends, letters] = arrays_;
  if (ends.empty()) {
    const auto number = plain_number(name);
    const auto found = std::lower_bound(numbers.begin(), numbers.end(), number);
    if (found == numbers.end() || *found != number) return std::nullopt;
    return static_cast<NodeId>(found - numbers.begin());
  }
  if (all_integers_ && !is_integer(name)) return std::nullopt;
  const auto found = std::partition_point(ends.begin(), ends.end(), [&](const std::uint64_t& end) {
    const std::string_view other = spelling(static_cast<NodeId>(&end - arrays_.ends.data()));
    return all_integers_ ? integer_less(other, name) : other < name;
  });
  const auto node = static_cast<NodeId>(found - ends.begin());
  if (node == size() || spelling(node) != name) return std::nullopt;
  return node;
}

std::string_view NodeNames::spelling(NodeId node) const {
  const std::uint64_t begin = node == 0 ? 0 : arrays_.ends[node - 1];
  return {arrays_.letters.data() + begin, arrays_.ends[node] - begin};
}

bool integer_less(std::string_view a, std::string_view b) {
  // Without a sign or a leading zero, as nearly all are.
  if (a.front() > '0' && b.front() > '0') return a.size() != b.size() ? a.size() < b.size() : a < b;
  const bool negative = a.starts_with('-');
  if (negative != b.starts_with('-')) return negative;
  const auto size_a = magnitude(a);
  const auto size_b = magnitude(b);
  if (size_a == size_b) return a < b;
  return negative ? size_b < size_a : size_a < size_b;
}

std::optional<std::uint32_t> plain_number(std::string_view name) {
  if (name.size() > 1 && name.front() == '0') return std::nullopt;
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
  if (error != std::errc() || end != name.data() + name.size()) return std::nullopt;
  return number;
}

std::string_view without_zero_fraction(std::string_view name) {
  if (!name.ends_with(".0")) return name;
  const std::string_view whole = name.substr(0, name.size() - 2);
  return is_integer(whole) ? whole : name;
}

}  // namespace flashover
