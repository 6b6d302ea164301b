#include "flashover/methods.hpp"

#include "algorithms/algorithm_table.hpp"

namespace flashover {
namespace {

template <class Row>
std::vector<MethodInfo> listed(std::span<const Row> table) {
  std::vector<MethodInfo> methods;
  methods.reserve(table.size());
  for (const Row& row : table) methods.push_back({row.name, row.summary, row.options});
  return methods;
}

}  // namespace

std::vector<MethodInfo> list_algorithms() { return listed(algorithms()); }
std::vector<MethodInfo> list_rankings() { return listed(rankings()); }
std::vector<MethodInfo> list_formulas() { return listed(formulas()); }

}  // namespace flashover
