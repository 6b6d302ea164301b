// The backends that callers have registered.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "backend/device_info.hpp"
#include "flashover/custom_backend.hpp"

namespace flashover::custom {

// Shared, so that it may be unregistered while in use.
using Definition = std::shared_ptr<const BackendDefinition>;

std::vector<Definition> definitions();              // In the order of registration.
Definition find_definition(std::string_view name);  // Null if there is none.

// Never empty.
std::vector<DeviceInfo> devices_of(const BackendDefinition& definition);

}  // namespace flashover::custom
