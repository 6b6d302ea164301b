// The C API with owning pointers, for its tests.
#pragma once

#include <gmock/gmock.h>

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "flashover/flashover.h"

namespace flashover::test {

template <class T>
using Held = std::unique_ptr<T, void (*)(T*)>;

template <class Struct>
Struct fresh(flashover_status (*init)(Struct*, size_t)) {
  Struct made;
  EXPECT_EQ(init(&made, sizeof made), FLASHOVER_OK);
  return made;
}

// What `function` delivers through its last argument. A failure ends the test.
template <class T, class Function, class... Arguments>
Held<T> made_by(void (*free)(T*), Function function, Arguments... arguments) {
  T* result = nullptr;
  if (function(arguments..., &result) != FLASHOVER_OK) {
    throw std::runtime_error(flashover_last_error());
  }
  return {result, free};
}

template <class List>
auto items(const List& list) {
  return std::vector(list.data, list.data + list.count);
}

inline std::vector<std::string> lines(const flashover_strings& list) {
  return {list.data, list.data + list.count};
}

inline flashover_nodes nodes(const std::vector<uint32_t>& ids) { return {ids.data(), ids.size()}; }

// 0 -> 1 -> 2 -> 3, each arc with the chance 1/2.
inline flashover_edges chain_edges() {
  static constexpr uint32_t kNodes[] = {0, 1, 2, 3};
  static constexpr double kWeights[] = {0.5, 0.5, 0.5};
  auto edges = fresh(flashover_edges_init);
  edges.count = 3;
  edges.sources = kNodes;
  edges.targets = kNodes + 1;
  edges.weights = kWeights;
  return edges;
}

inline Held<flashover_network> network_of(const flashover_edges& edges,
                                          const flashover_load_options* options = nullptr) {
  return made_by(flashover_network_free, flashover_network_from_edges, &edges, options, nullptr);
}

inline Held<flashover_engine> engine_on(const Held<flashover_network>& network,
                                        const flashover_question* question = nullptr) {
  return made_by(flashover_engine_free, flashover_engine_create, network.get(), question, nullptr);
}

inline Held<flashover_selection> selected(const Held<flashover_engine>& engine,
                                          const flashover_select_options& options,
                                          flashover_progress* progress = nullptr) {
  return made_by(flashover_selection_free, flashover_select, engine.get(), &options, progress);
}

inline flashover_estimate spread_of(const Held<flashover_engine>& engine,
                                    const std::vector<uint32_t>& seeds,
                                    const flashover_spread_options* options = nullptr) {
  const flashover_nodes set = nodes(seeds);
  return made_by(flashover_spreads_free, flashover_spread, engine.get(), &set, 1U, options, nullptr)
      ->estimates[0];
}

}  // namespace flashover::test
