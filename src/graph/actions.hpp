// A marketing action: something to spend on, which reaches each of some nodes at its own rate.
#pragma once

#include <string>
#include <vector>

#include "flashover/types.hpp"

namespace flashover {

struct Action {
  struct Effect {
    NodeId node;
    double rate;
  };

  std::string name;
  std::vector<Effect> effects;  // By ascending node, each once.
};

}  // namespace flashover
