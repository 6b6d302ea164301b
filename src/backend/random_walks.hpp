#pragma once

#include "backend/backend.hpp"

namespace flashover {

class RandomWalks {
 public:
  virtual ~RandomWalks() = default;
};

}  // namespace flashover
