// A piece of hardware that a backend could run on.
#pragma once

#include <optional>
#include <string>

namespace flashover {

struct DeviceInfo {
  std::optional<int> number;  // For --device. Only a GPU has one.
  std::string description;
  std::string problem;  // Why it cannot be used, if so.
};

}  // namespace flashover
