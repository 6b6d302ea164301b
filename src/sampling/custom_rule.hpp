// A model that the caller defines.
#pragma once

namespace flashover {

class CustomRule {
 public:
  virtual ~CustomRule() = default;
  virtual bool is_submodular() const = 0;
};

}  // namespace flashover
