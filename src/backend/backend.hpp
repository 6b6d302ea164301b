// The contract between algorithms and hardware.
//
// A backend does bulk work on numbered samples, with the graph resident. Each result is an integer
// defined by the rules in flashover/rules/ and sampling/ and by the comments here, so all backends
// give the same bits, and the results of adjoining sample ranges add up.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "backend/sample_range.hpp"
#include "flashover/progress.hpp"
#include "sampling/diffusion.hpp"

namespace flashover {

class FixedWorlds;
class Iteration;
class RandomWalks;
class ReverseFamily;
struct CascadeRecord;
struct RecordRequest;

namespace rules {
struct ReversePass;
}

// Sums over the sizes of cascades, seeds included, in the units of Diffusion::values().
struct CascadeTally {
  std::uint64_t runs = 0;
  __uint128_t sum = 0;
  __uint128_t sum_of_squares = 0;

  void add(std::uint64_t size) { *this += {1, size, __uint128_t{size} * size}; }

  CascadeTally& operator+=(const CascadeTally& other) {
    runs += other.runs;
    sum += other.sum;
    sum_of_squares += other.sum_of_squares;
    return *this;
  }

  bool operator==(const CascadeTally&) const = default;
};

// Serves one caller at a time. Of the question, a backend knows the model, the deadline, the
// horizon and the values; under a horizon, "node" below means a site. Every sampling operation
// advances `progress` by the samples it has finished, which throws once the run is cancelled. The
// backend stays usable after that.
class Backend {
 public:
  // `diffusion` must outlive the backend.
  explicit Backend(Diffusion& diffusion) : diffusion_(diffusion) {}
  virtual ~Backend() = default;

  Backend(const Backend&) = delete;
  Backend& operator=(const Backend&) = delete;

  Diffusion& diffusion() const { return diffusion_; }

  virtual std::string_view name() const = 0;

  // One tally per seed set, all on the same worlds. Progress counts one per set and world.
  virtual std::vector<CascadeTally> cascades(std::span<const NodeSet> seed_sets,
                                             const Stream& stream, SampleRange range,
                                             Progress& progress) = 0;

  // The same cascades for one list of seeds, in the detail that cascade_record.hpp describes.
  virtual CascadeRecord record_cascades(const RecordRequest& request, const Stream& stream,
                                        SampleRange range, Progress& progress) = 0;

  // How many of the reverse sets hold one of `seeds`. Nothing is stored.
  virtual std::uint64_t count_hits(const NodeSet& seeds, const ReversePass& pass, SampleRange range,
                                   Progress& progress) = 0;

  // An empty family, which must not outlive the backend. `candidates` ascend, and hold no sentinel.
  virtual std::unique_ptr<ReverseFamily> new_family(NodeSet candidates, NodeSet sentinels) = 0;

  // Each of these has its contract in the header of its name, and must not outlive the backend.
  virtual std::unique_ptr<FixedWorlds> new_fixed_worlds(const Stream& stream,
                                                        SampleRange range) = 0;
  virtual std::unique_ptr<Iteration> new_iteration() = 0;
  virtual std::unique_ptr<RandomWalks> new_random_walks() = 0;

  // Frees what only reverse sets need, until they are next asked for. No family may be alive.
  virtual void release_reverse_tables() {}

 private:
  Diffusion& diffusion_;
};

}  // namespace flashover
