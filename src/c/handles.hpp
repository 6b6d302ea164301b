// What the opaque handles hold.
#pragma once

#include <mutex>
#include <string>
#include <unordered_map>
#include <utility>

#include "arguments.hpp"
#include "flashover/engine.hpp"
#include "store.hpp"

namespace flashover::c {

// SiteNames makes a name on demand. This keeps those asked for, so that C has nothing to free.
class KeptNames {
 public:
  explicit KeptNames(SiteNames names) : names_(std::move(names)) {}

  const char* name(NodeId site) const {
    const std::scoped_lock lock(mutex_);
    return kept_.try_emplace(site, names_.name(site)).first->second.c_str();
  }

  void look_up(const char* name, NodeId* site) const {
    refuse_null(site, "the place for the id");
    *site = names_.id(text_of(name, "name"));
  }

 private:
  SiteNames names_;
  mutable std::mutex mutex_;
  mutable std::unordered_map<NodeId, std::string> kept_;
};

template <class Handle>
Handle& handle_at(Handle* handle, const char* what) {
  refuse_null(handle, what);
  return *handle;
}

// Null for null.
Progress* progress_of(flashover_progress* handle);

// For a call that waits its turn on the engine, which an observer must not make.
Engine& engine_of(flashover_engine* handle);

// Whether this thread is within a flashover_observer.
bool is_observing();

}  // namespace flashover::c

struct flashover_network {
  explicit flashover_network(flashover::Network loaded);

  flashover::Network network;
  flashover::c::KeptNames names;
  flashover::c::Store store;
  flashover_network_info info;
};

struct flashover_engine {
  explicit flashover_engine(flashover::Engine made);

  flashover::Engine engine;
  flashover::c::KeptNames names;
  flashover::c::Store store;
  flashover_engine_info info;
};
