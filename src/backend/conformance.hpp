// The cases on which every backend must give the bits of one CPU thread. The tests run them, and so
// does `flashover selftest` on the user's own hardware.
#pragma once

#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "backend/registry.hpp"
#include "backend/transcript.hpp"

namespace flashover {

struct Shape {
  enum Kind {
    kSkewed,   // Random arcs that favour low ids at both ends, so that hubs form.
    kOutStar,  // From node 0 to each other node.
    kStar,     // Between node 0 and each other node, both ways.
    kChain,    // 0 -> 1 -> 2 and so on.
  };

  Kind kind;
  NodeId nodes;
  ArcId arcs = 0;  // Only for kSkewed.
};

// `weights` is a scheme as --weights spells it.
Graph make_shaped_graph(const Shape& shape, std::string_view weights, Model model);

struct ConformanceCase {
  std::string_view name;
  Shape shape;
  std::string_view weights;
  Question question = {};
  Workload workload = {};
  std::size_t memory_limit = std::numeric_limits<std::size_t>::max();
  std::function<Transcript(Backend&)> ask = {};  // Takes the place of `workload`.
};

std::span<const ConformanceCase> conformance_cases();

// The cases of each operation, in the file of its name under cases/.
std::vector<ConformanceCase> fixed_worlds_cases();
std::vector<ConformanceCase> forward_cases();
std::vector<ConformanceCase> iteration_cases();
std::vector<ConformanceCase> random_walks_cases();
std::vector<ConformanceCase> reverse_cases();

// Whether it is one of the few small cases that between them run every kernel.
bool is_quick_check(const ConformanceCase& test);

// What went wrong on the backend that `options` name, if anything did: a difference or an error.
std::optional<std::string> find_failure(const ConformanceCase& test, BackendOptions options);

}  // namespace flashover
