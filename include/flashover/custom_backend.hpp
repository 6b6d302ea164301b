// A backend of the caller's own: other hardware, or a test double.
//
// It takes over cascades, reverse sets or both, under the models whose worlds are sets of live
// arcs. All other work runs on the CPU backend. The comments here and in flashover/rules/ define
// each result to the bit, and check_conformance() tests that.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "flashover/devices.hpp"
#include "flashover/progress.hpp"
#include "flashover/rules/forward.hpp"
#include "flashover/rules/reverse.hpp"

namespace flashover {

// Rises with any change to this file or to the rules that a compiled backend could notice.
inline constexpr std::uint32_t kBackendContract = 1;

// A batch asks for at least one cascade or reverse set, and for at most so many.
inline constexpr std::uint64_t kLargestBatch = std::uint64_t{1} << 18;

// The samples numbered `first`, `first` + 1 and so on.
FLASHOVER_API std::vector<rules::Sample> samples_of(const rules::Stream& stream,
                                                    std::uint64_t first, std::uint64_t count);

// A cascade of each seed set in the world of each of samples_of(stream, first, count).
//
// The seeds are active at step 0. A site is active at step t + 1 if a live arc leads to it from one
// that is active at step t. The cascade is worth the values of the sites that are active by the
// deadline, each counted once. Arc e in the row of node u leads from site `from` to site `to`:
//
//   without a horizon   from = u and to = targets[e]
//   under one           from = s * node_count + u and to = (s + 1) * node_count + targets[e],
//                       for each s below horizon - 1
//
// Under IC it is live if is_live_ic(world_at(world, from), e - offsets[u], widths[e]), and under LT
// and listen-once if is_live_lt(world, to, lows[e], widths[e]).
struct CascadeBatch {
  std::span<const NodeSet> seed_sets;  // Of distinct sites. A set may be empty.
  rules::Stream stream;
  std::uint64_t first;
  std::uint64_t count;
};

// A reverse set for each of samples_of(pass.stream, first, count).
//
// The set of sample number i starts, at step 0, with the site
// root_of(view, root_place(pass, i, spare_bits)). If site m joins at a step before the deadline,
// the sites that its trials name join at the next, unless they are members already:
//
//   at    = world_at(world, m)
//   arcs  = in_arcs_of(view, m)
//   drawn = root_draw(view, m, at) if m is the root, and else member_draw(at)
//   each t below trial_count(view, arcs, drawn) names
//           site_behind(view, m, trial_source(view, trial_arc(view, arcs, at, t), at, t))
struct ReverseBatch {
  rules::ReversePass pass;
  std::uint64_t first;
  std::uint64_t count;
  std::span<const NodeId> sentinels;  // Ascending. A set that holds one is only counted.
};

// The sets come in any order, and so do the members of each.
struct ReverseSets {
  std::vector<NodeId> members;       // Of the sets that hold no sentinel, end to end.
  std::vector<std::uint32_t> sizes;  // Of those sets.
  std::uint64_t stopped = 0;         // The number of other sets.
};

// Serves one Engine, and one call at a time, though not always on the same thread.
//
// What it throws reaches the Engine's caller, and further calls may follow. An answer of the wrong
// shape or out of range becomes an Error. Cancellation takes effect between batches, or sooner if
// the backend calls progress.check(), from any thread. It need not advance `progress`.
class CustomBackend {
 public:
  enum class Operation : std::uint8_t { kCascades, kReverseSets };

  virtual ~CustomBackend() = default;

  // Asked once for each. An operation that it declines runs on the CPU backend.
  virtual bool supports(Operation operation) const = 0;

  // What each cascade is worth. That of seed set s in the j-th world is entry s * count + j.
  virtual std::vector<std::uint64_t> cascades(const CascadeBatch& /*batch*/,
                                              Progress& /*progress*/) {
    throw Error("a backend that supports cascades must override cascades()");
  }

  virtual ReverseSets reverse_sets(const ReverseBatch& /*batch*/, Progress& /*progress*/) {
    throw Error("a backend that supports reverse sets must override reverse_sets()");
  }
};

// The network and the question of an Engine, as far as a backend needs them. The library makes it.
//
// It outlives the backend, and so does all that it points to, unchanged and in host memory. Any
// thread may use it while the backend is being made or is in a call.
class Process {
 public:
  virtual Model model() const = 0;             // IC, LT or listen-once.
  virtual std::uint32_t deadline() const = 0;  // Question::kNoDeadline if none, or under a horizon.
  virtual std::uint32_t horizon() const = 0;   // 0 for none.

  virtual NodeId node_count() const = 0;
  virtual ArcId arc_count() const = 0;  // Blocked nodes have no arcs.

  // Without a horizon a site is a node. Under one, node v at step s + 1 is site s * node_count + v.
  virtual NodeId site_count() const = 0;

  // By node, as whole numbers, or empty if each is worth 1. No cascade is worth over 2^47.
  virtual std::span<const std::uint64_t> values() const = 0;

  // The arrays of each direction are made on first use. For copying them to a device:
  //
  //   node_count       nodes, masses
  //   node_count + 1   offsets, mass_before
  //   arc_count        targets, widths, lows, sources, aliases
  //   tail_count       tails
  //
  // `lows`, `aliases` and `masses` are null where they are not needed, and must stay so in a copy.
  virtual rules::ForwardView forward() const = 0;
  virtual rules::ReverseView reverse() const = 0;
  virtual std::size_t tail_count() const = 0;

  virtual int threads() const = 0;                // How many the caller allows.
  virtual std::optional<int> device() const = 0;  // The Device::number to run on.

  // The CPU backend, for a wrapper or a hybrid to pass on any batch, or a part of one.
  virtual CustomBackend& cpu() const = 0;

 protected:
  ~Process() = default;
};

// Its functions may be called from several threads at once.
struct BackendDefinition {
  // Letters, digits, '-', '_' and '.'. "auto", "cpu" and "cuda" are reserved.
  std::string name;

  // Called for each Engine, unless its model is none of those of a Process.
  std::function<std::unique_ptr<CustomBackend>(const Process&)> create;

  // What it finds here; Device::backend is filled in. An Engine takes the one that its options
  // number, or else the first without a problem. By default there is one, without a number.
  std::function<std::vector<Device>()> devices = {};
};

// From now on EngineOptions::backend may name it; "auto" never takes it. Throws UsageError for a
// name that is malformed, reserved or taken (case does not count), and Error if the caller was
// compiled for a contract that this library does not keep. Any thread may call these two.
FLASHOVER_API void register_backend(const BackendDefinition& definition,
                                    std::uint32_t contract = kBackendContract);

// Engines that have it keep it. Throws UsageError for a name that was not registered.
FLASHOVER_API void unregister_backend(std::string_view name);

}  // namespace flashover
