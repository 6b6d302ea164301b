// What is asked of a graph: how influence spreads, what counts, and who may be picked.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "flashover/export.hpp"
#include "flashover/types.hpp"

namespace flashover {

class CustomRule;

struct Question {
  static constexpr std::uint32_t kNoDeadline = std::numeric_limits<std::uint32_t>::max();

  Model model = Model::kIndependentCascade;
  std::uint32_t deadline = kNoDeadline;  // Steps after which a cascade is counted.

  // Above 0, the process is non-progressive over steps 1..horizon: a site is active if it is a
  // seed, or if the sites active one step earlier activate it with fresh randomness. All count.
  std::uint32_t horizon = 0;

  std::vector<double> values = {};  // By node. Empty if each is worth 1.
  std::vector<double> costs = {};   // By node. Empty if each costs 1.

  std::optional<NodeSet> candidates = {};  // The nodes that may be picked, if not all.
  NodeSet active = {};                     // Sites that start active, and are never picked.
  NodeSet blocked = {};                    // Nodes that never adopt.

  // kListenOnce: the chance that a node listens. One for all, or one by node.
  std::vector<double> listen_probabilities = {};

  // kThreshold: a node adopts once its active in-weight, to this power, reaches a uniform
  // threshold; or once that weight is positive and reaches `fixed_threshold`.
  double exponent = 0.5;
  std::optional<double> fixed_threshold = {};

  // kDecreasing: after j failed attempts on a node, the next succeeds with probability * decay^j.
  double probability = 0.1;
  double decay = 0.5;

  std::shared_ptr<const CustomRule> rule = {};  // kCustom: see custom_rule.hpp.

  // Whether a world is a set of live arcs that a backend can sample in either direction.
  bool has_live_arcs() const { return model <= Model::kListenOnce; }
};

// "ic", "lt", "listen-once", "threshold", "decreasing" or "custom".
FLASHOVER_API std::string_view name_of(Model model);

// All of those but the last, which needs a rule.
FLASHOVER_API std::vector<std::string_view> model_names();

// Throws UsageError for any other name.
FLASHOVER_API Model model_named(std::string_view name);

}  // namespace flashover
