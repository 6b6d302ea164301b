#pragma once

#include "backend/backend.hpp"

namespace flashover {

class Iteration {
 public:
  virtual ~Iteration() = default;
};

}  // namespace flashover
