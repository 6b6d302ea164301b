// How fast a backend is at each kind of work.
#pragma once

#include <string_view>
#include <vector>

#include "backend/backend.hpp"

namespace flashover {

struct Speed {
  std::string_view work;
  double per_second;
};

// Takes about a second for each, however fast the backend is. The graph needs 50 nodes or more.
std::vector<Speed> measure_speeds(Backend& backend, Progress& progress);

}  // namespace flashover
