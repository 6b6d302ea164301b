// What an Engine holds, and the start of each of its calls.
#pragma once

#include <mutex>

#include "api/call.hpp"
#include "backend/registry.hpp"
#include "flashover/engine.hpp"

namespace flashover {

struct EngineState {
  EngineState(Network given, Question question, const EngineOptions& options);

  // Without repeats, in the order of first mention. Throws UsageError for a number that is no site.
  NodeSet distinct_sites(const NodeSet& sites, std::string_view what = "seeds") const;

  Network network;
  Diffusion diffusion;
  SiteNames names;
  std::vector<std::string> notes;
  std::unique_ptr<Backend> backend;
  std::mutex mutex;
  std::atomic<std::thread::id> caller;  // Who holds it.
};

// Holds the engine for one caller.
class EngineCall : public Call {
 public:
  EngineCall(EngineState& state, Progress* given);
  ~EngineCall() { state_.caller = std::thread::id(); }

 private:
  EngineState& state_;
  std::lock_guard<std::mutex> turn_;
};

BackendOptions backend_options_of(const EngineOptions& options);

}  // namespace flashover
