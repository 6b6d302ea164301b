#pragma once

#include "backend/backend.hpp"

namespace flashover {

class FixedWorlds {
 public:
  virtual ~FixedWorlds() = default;
};

}  // namespace flashover
