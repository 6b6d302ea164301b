#include "backend/custom/definitions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>
#include <utility>

#include "backend/registry.hpp"
#include "text/strings.hpp"

namespace flashover {
namespace {

// None of a caller's code runs under the lock, not even a destructor, since it may come back here.
struct Registered {
  std::mutex mutex;
  std::vector<custom::Definition> definitions;
};

// Never destroyed: by the time of exit, the code of a definition may have been unloaded.
Registered& registered() {
  static auto* const all = new Registered;
  return *all;
}

void check_name(const std::string& name) {
  const std::string lower = lower_case(name);
  if (lower.empty() ||
      lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_.") != std::string::npos) {
    throw UsageError(fmt::format("a backend's name is of letters, digits, '-', '_' and '.', not {}",
                                 excerpt(name)));
  }
  if (lower == "auto" || std::ranges::count(backends(), lower, &BackendEntry::name) > 0) {
    throw UsageError(fmt::format("the backend name '{}' is reserved", name));
  }
}

}  // namespace

void register_backend(const BackendDefinition& definition, std::uint32_t contract) {
  // First, since another contract may lay out `definition` in another way.
  if (contract != kBackendContract) {
    throw Error(fmt::format("a backend was compiled for contract {}, but this library keeps {}",
                            contract, kBackendContract));
  }
  check_name(definition.name);
  if (!definition.create) {
    throw UsageError(fmt::format("the {} backend has no function to create it", definition.name));
  }
  const auto added = std::make_shared<const BackendDefinition>(definition);
  const std::lock_guard lock(registered().mutex);
  for (const custom::Definition& other : registered().definitions) {
    if (lower_case(other->name) != lower_case(added->name)) continue;
    throw UsageError(fmt::format("a backend named '{}' is registered already", other->name));
  }
  registered().definitions.push_back(added);
}

void unregister_backend(std::string_view name) {
  const custom::Definition removed = custom::find_definition(name);
  const std::lock_guard lock(registered().mutex);
  if (std::erase(registered().definitions, removed) == 0) {
    throw UsageError(fmt::format("no backend was registered as {}", excerpt(name)));
  }
}

namespace custom {

std::vector<Definition> definitions() {
  const std::lock_guard lock(registered().mutex);
  return registered().definitions;
}

Definition find_definition(std::string_view name) {
  const std::lock_guard lock(registered().mutex);
  for (const Definition& definition : registered().definitions) {
    if (definition->name == name) return definition;
  }
  return nullptr;
}

std::vector<DeviceInfo> devices_of(const BackendDefinition& definition) {
  if (!definition.devices) return {{std::nullopt, "a registered backend", ""}};
  std::vector<DeviceInfo> found;
  for (Device& device : definition.devices()) {
    found.push_back({device.number, std::move(device.description), std::move(device.problem)});
  }
  if (found.empty()) found.push_back({std::nullopt, "", "it finds no device"});
  return found;
}

}  // namespace custom
}  // namespace flashover
