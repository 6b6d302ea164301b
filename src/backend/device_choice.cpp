#include "backend/device_choice.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "flashover/error.hpp"

namespace flashover {

std::optional<int> choose_device(std::string_view backend, std::span<const DeviceInfo> devices,
                                 std::optional<int> wanted, int turn) {
  const auto usable = std::ranges::count(devices, std::string_view(), &DeviceInfo::problem);
  auto ahead = usable > 0 ? turn % usable : 0;
  auto device = std::ranges::find_if(devices, [&](const DeviceInfo& found) {
    return wanted ? found.number == wanted : found.problem.empty() && ahead-- == 0;
  });
  if (device == devices.end()) {
    if (wanted && devices.back().number) {
      throw Error(fmt::format("there is no {} {}: the last one is {}",
                              backend == "cuda" ? "GPU" : fmt::format("{} device", backend),
                              *wanted, *devices.back().number));
    }
    device = devices.begin();
  }
  if (!device->problem.empty()) {
    throw Error(fmt::format("the {} backend cannot run: {}", backend, device->problem));
  }
  if (wanted && device->number != wanted) {
    throw UsageError(fmt::format("--device does not apply to the {} backend", backend));
  }
  return device->number;
}

}  // namespace flashover
