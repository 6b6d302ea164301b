// Node names, in the order that defines NodeId: numerical if all are integers, else by bytes.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "flashover/types.hpp"
#include "graph/shared_array.hpp"

namespace flashover {

// Immutable and cheap to copy.
class NodeNames {
 public:
  // Either `numbers` or the other two are filled, with distinct names in order.
  struct Arrays {
    SharedArray<std::uint32_t> numbers;
    SharedArray<std::uint64_t> ends;  // Where each name ends in `letters`.
    SharedArray<char> letters;
  };

  NodeNames() = default;
  explicit NodeNames(Arrays arrays);

  // The names first to first + count - 1.
  static NodeNames numbered(NodeId count, std::uint32_t first = 0);

  NodeId size() const { return static_cast<NodeId>(arrays_.numbers.size() + arrays_.ends.size()); }
  std::string name(NodeId node) const;
  std::optional<NodeId> find(std::string_view name) const;

  const Arrays& arrays() const { return arrays_; }

  // As name(), without a copy. Only where `arrays().ends` is filled.
  std::string_view spelling(NodeId node) const;

 private:
  Arrays arrays_;
  bool all_integers_ = true;
};

// Orders integers by value, and spellings of one value (007 and 7) by bytes.
bool integer_less(std::string_view a, std::string_view b);

// The value of a name that is spelled as a 32-bit number prints: no sign, no leading zero.
std::optional<std::uint32_t> plain_number(std::string_view name);

// 12 for 12.0, as spreadsheets write whole numbers. Any other name comes back as it is.
std::string_view without_zero_fraction(std::string_view name);

}  // namespace flashover
