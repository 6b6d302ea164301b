// Each operation of a backend as a piece of work that can be repeated, for timing it.
#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "backend/backend.hpp"

namespace flashover {

struct Drill {
  using Work = std::function<void(std::uint64_t times)>;

  static constexpr NodeId kLeastNodes = 1024;  // Of the graph.

  std::string_view name;  // Of its items, in the plural.
  std::uint64_t items;    // Done each time.
  Work (*set_up)(Backend& backend, Progress& progress);

  // Also does the work once, which makes the backend's tables.
  Work prepare(Backend& backend, Progress& progress) const {
    Work work = set_up(backend, progress);
    work(1);
    return work;
  }
};

std::span<const Drill> drills();

// To time them on, for want of a graph of the user's.
Graph make_drill_graph(Model model);

// Items a second. It takes about a second, however fast the backend is.
double rate_of(const Drill& drill, Backend& backend, Progress& progress);

}  // namespace flashover
