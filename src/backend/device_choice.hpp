// Which of a backend's devices a run takes.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "backend/device_info.hpp"

namespace flashover {

// The number of the device that is `wanted`, or else of the usable one whose `turn` it is, counting
// round. Throws Error if there is none such. `devices` is not empty.
std::optional<int> choose_device(std::string_view backend, std::span<const DeviceInfo> devices,
                                 std::optional<int> wanted, int turn);

}  // namespace flashover
